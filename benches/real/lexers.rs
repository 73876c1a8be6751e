//! The lexers of crates from crates.io. This is built once on logos and once on `lexgen-logos`.
//!
//! It reads requests from standard input. `file NAME LEN` and that many bytes add a file for a
//! lexer, and `run NAME` prints the checksum of all of that lexer's files.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::io::{self, BufRead, Read};
use std::mem::discriminant;
use std::ops::Range;

use starlark_syntax::codemap::CodeMap;
use starlark_syntax::dialect::Dialect;

#[derive(Default)]
struct Checksum(u64);

impl Hasher for Checksum {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |sum, &byte| sum.wrapping_add(byte.into()));
    }

    fn write_isize(&mut self, kind: isize) {
        self.0 = self.0.rotate_left(1).wrapping_add(kind as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[inline(never)]
fn sum<T, E>(items: impl Iterator<Item = (Result<T, E>, Range<usize>)>) -> u64 {
    let mut sum = Checksum::default();
    for (item, span) in items {
        sum.0 = sum.0.wrapping_add((span.start as u64 + 1).wrapping_mul(span.end as u64));
        item.iter().for_each(|token| discriminant(token).hash(&mut sum));
    }
    sum.finish()
}

/// For the wrappers that feed LALRPOP, up to their first error.
fn triples<T, E>(items: impl Iterator<Item = Result<(usize, T, usize), E>>) -> u64 {
    sum(items.map_while(Result::ok).map(|(start, token, end)| (Ok::<_, ()>(token), start..end)))
}

struct File {
    text: String,
    map: CodeMap,
}

fn lex(name: &str, File { text, map }: &File) -> u64 {
    use logos::Logos;
    match name {
        "jrsonnet-lexer" => sum(jrsonnet_lexer::SyntaxKind::lexer(text).spanned()),
        "lelwel" => sum(lelwel::frontend::lexer::Token::lexer(text).spanned()),
        "nickel-lang-parser" => triples(nickel_lang_parser::lexer::Lexer::new(text)),
        "rustledger-parser" => sum(rustledger_parser::logos_lexer::Token::lexer(text).spanned()),
        "spade-ast" => sum(spade_ast::token::TokenKind::lexer(text).spanned()),
        "starlark_syntax" => {
            triples(starlark_syntax::lexer::Lexer::new(text, &Dialect::Extended, map.clone()))
        }
        "wac-parser" => sum(<wac_parser::lexer::Token as logos_14::Logos>::lexer(text).spanned()),
        "wdl-grammar" => sum(wdl_grammar::lexer::v1::Token::lexer(text).spanned()),
        "wgsl-parse" => sum(wgsl_parse::lexer::Token::lexer(text).spanned()),
        _ => panic!("no lexer is called {name}"),
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut input, mut files) = (io::stdin().lock(), HashMap::<String, Vec<File>>::new());
    loop {
        let mut request = String::new();
        input.read_line(&mut request)?;
        match request.split_whitespace().collect::<Vec<_>>()[..] {
            ["file", name, len] => {
                let mut text = String::new();
                input.by_ref().take(len.parse()?).read_to_string(&mut text)?;
                let map = CodeMap::new(String::new(), text.clone());
                files.entry(name.to_owned()).or_default().push(File { text, map });
            }
            ["run", name] => {
                println!(
                    "{}",
                    files[name].iter().map(|file| lex(name, file)).fold(0, u64::wrapping_add)
                )
            }
            _ => return Ok(()),
        }
    }
}
