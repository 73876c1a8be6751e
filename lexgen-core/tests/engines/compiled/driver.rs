//! The `main.rs` of a program of generated lexers. It is no module of the tests.
//!
//! Runs every engine of every lexer on the inputs in the file `runs`, and fails at the first item
//! that is not the one listed there.

use lexgen::__private::Width;
use lexgen::{Error, Span};

include!("lexers.rs");

/// The lanes are forced with each width that the processor has, narrowest first.
const ENGINES: &[&str] = &["iterator", "scan", "tokenize", "lanes 0", "lanes 1", "lanes 2"];

/// The widest block that an engine might align its reads to.
const ALIGNMENT: usize = 64;

/// The rule's number or 0, the start and the end. An error adds how far it reached, and the sum of
/// the bytes of the names still alive.
type Item = [usize; 5];
type Sink<'a> = &'a mut dyn FnMut(Result<usize, &Error>, Span);
type Lex = fn(&str, &[u8], Sink);

fn lex<T>(engine: &str, input: &[u8], sink: Sink)
where
    T: Numbered + for<'s> lexgen::Lex<'s, Source: FromBytes, Error = Error, Extras = ()>,
{
    let source = FromBytes::from_bytes(input);
    let mut take = |token: Result<T, Error>, span| match token {
        Ok(token) => sink(Ok(token.number()), span),
        Err(error) => sink(Err(&error), span),
    };
    match engine {
        "iterator" => {
            let mut lexer = T::lexer(source);
            while let Some(token) = lexer.next() {
                take(token, lexer.span());
            }
            assert!(lexer.span() == (input.len()..input.len()) && lexer.next().is_none());
        }
        "scan" => T::scan(source, take),
        "tokenize" => {
            let tokens = T::tokenize(source);
            let mut index = 0;
            while let Some(token) = tokens.get(index) {
                match token {
                    Ok(token) => take(Ok(*token), tokens.span(index)),
                    Err(error) => take(Err(error.clone()), tokens.span(index)),
                }
                index += 1;
            }
        }
        lanes => {
            let index = lanes["lanes ".len()..].parse().unwrap();
            T::lexer(source).scan_until(usize::MAX, Width::available().nth(index), take);
        }
    }
}

fn main() {
    #[cfg(not(target_family = "wasm"))]
    let file = std::fs::read("runs").unwrap();
    #[cfg(target_family = "wasm")]
    let file = include_bytes!("runs");
    let mut rest = &file[..];
    let guarded = before_unmapped_page();
    for (index, backends) in LEXERS.iter().enumerate() {
        println!("{index}");
        for run in 0..number(&mut rest) {
            let len = number(&mut rest);
            let input;
            (input, rest) = rest.split_at(len);
            let items = 0..number(&mut rest);
            let expected: Vec<Item> = items.map(|_| [(); 5].map(|()| number(&mut rest))).collect();

            // The input is repeated around itself, so that a read past its end finds more tokens.
            let mut buffer = vec![b'a'; 2 * (len + ALIGNMENT)];
            let start = run.wrapping_sub(buffer.as_ptr().addr()) % ALIGNMENT;
            buffer[start..][..len].copy_from_slice(input);
            buffer[start + len..][..len].copy_from_slice(input);
            // Every other input ends where a read past it would crash.
            let input = match guarded.len().checked_sub(len).filter(|_| run % 2 == 1) {
                Some(start) => {
                    guarded[start..].copy_from_slice(input);
                    &guarded[start..]
                }
                None => &buffer[start..][..len],
            };
            for &(backend, lex) in backends {
                for engine in &ENGINES[..3 + Width::available().count()] {
                    if std::panic::catch_unwind(|| check(lex, engine, input, &expected)).is_err() {
                        let name = format!("{len} bytes, all in the file `failed`");
                        std::fs::write("failed", input).unwrap();
                        let excerpt = input[..len.min(300)].escape_ascii();
                        eprintln!("{engine} of {backend}_{index} on b\"{excerpt}\" ({name})");
                        std::process::exit(1);
                    }
                }
            }
        }
    }
}

fn before_unmapped_page() -> &'static mut [u8] {
    /// A multiple of every system's page size.
    const PAGE: usize = 1 << 16;
    let memory = vec![0; 3 * PAGE].leak();
    let start = memory.as_ptr().align_offset(PAGE);
    let (open, _closed) = memory[start..].split_at_mut(PAGE);
    #[cfg(unix)]
    {
        unsafe extern "C" {
            fn mprotect(address: *mut u8, len: usize, access: i32) -> i32;
        }
        // SAFETY: the page is leaked, and never used again.
        assert_eq!(unsafe { mprotect(_closed.as_mut_ptr(), PAGE, 0) }, 0);
    }
    open
}

fn check(lex: Lex, engine: &str, input: &[u8], expected: &[Item]) {
    let mut count = 0;
    lex(engine, input, &mut |token, span| {
        let item = match token {
            Ok(rule) => [rule, span.start, span.end, 0, 0],
            Err(error) => {
                assert_eq!(error.span(), span);
                let names = error.alive().flat_map(|name| name.bytes().chain(*b"\t"));
                [0, span.start, span.end, error.reached(), names.map(usize::from).sum()]
            }
        };
        assert_eq!(Some(&item), expected.get(count), "item {count}: found left, expected right");
        count += 1;
    });
    assert_eq!(expected.get(count), None, "the tokens ended early");
}

fn number(rest: &mut &[u8]) -> usize {
    let [a, b, c, d, after @ ..] = rest else { panic!("the file is cut short") };
    *rest = after;
    *a as usize | (*b as usize) << 8 | (*c as usize) << 16 | (*d as usize) << 24
}

trait Numbered: Copy {
    fn number(self) -> usize;
}

trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).unwrap()
    }
}
