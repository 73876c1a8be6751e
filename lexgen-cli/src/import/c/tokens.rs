//! C's preprocessing tokens.

use std::ops::Range;
use std::rc::Rc;

const OPERATORS: &str =
    "<<= >>= ... -> ++ -- << >> <= >= == != && || += -= *= /= %= &= ^= |= :: ##";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    /// A macro that stands for a number, and keeps its name.
    Constant,
    Number,
    Char,
    String,
    Punct,
    Comment,
    Newline,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: Rc<str>,
    /// Its place in the spec, or that of the macro call that it comes from.
    pub place: Range<usize>,
    pub follows_blank: bool,
    /// The macros that made it, outermost first. They can't expand it again.
    pub macros: Rc<[Rc<str>]>,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }
}

/// The tokens of `code`, which starts at the offset `base` of the spec.
pub fn split(code: &str, base: usize, is_latin1_at: &dyn Fn(usize) -> bool) -> Vec<Token> {
    let (mut tokens, mut at, macros) = (Vec::new(), 0, Rc::<[_]>::from([]));
    loop {
        let blank = blank_len(&code[at..]);
        at += blank;
        let Some((kind, len)) = first(&code[at..]) else { return tokens };
        let spell = |(index, c): (usize, char)| match c {
            '\u{80}'.. if is_latin1_at(base + at + index) => format!("\\{:o}", u32::from(c)),
            _ => c.to_string(),
        };
        let text = &code[at..at + len];
        let text = match kind {
            Kind::String | Kind::Char => text.char_indices().map(spell).collect::<String>().into(),
            _ => text.into(),
        };
        let (place, macros) = (base + at..base + at + len, macros.clone());
        tokens.push(Token { kind, text, place, follows_blank: blank > 0, macros });
        at += len;
    }
}

fn blank_len(code: &str) -> usize {
    let mut rest = code;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        match rest.strip_prefix('\\').and_then(|it| it.trim_start_matches(' ').strip_prefix('\n')) {
            Some(joined) => rest = joined,
            None => return code.len() - rest.len(),
        }
    }
}

fn first(code: &str) -> Option<(Kind, usize)> {
    let bytes = code.as_bytes();
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let len_while = |goes_on: &dyn Fn(usize) -> bool| {
        (1..bytes.len()).find(|&at| !goes_on(at)).unwrap_or(bytes.len())
    };
    Some(match bytes {
        [] => return None,
        [b'\n', ..] => (Kind::Newline, 1),
        [b'/', b'/', ..] => {
            (Kind::Comment, len_while(&|at| bytes[at] != b'\n' || bytes[at - 1] == b'\\'))
        }
        [b'/', b'*', ..] => match code[2..].find("*/") {
            Some(len) => (Kind::Comment, len + 4),
            None => (Kind::Punct, code.len()),
        },
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let is_sign = |at: usize| b"+-".contains(&bytes[at]) && bytes[at - 1] | 0x20 == b'e';
            (Kind::Number, len_while(&|at| is_word(&bytes[at]) || bytes[at] == b'.' || is_sign(at)))
        }
        [quote @ (b'"' | b'\''), ..] => {
            let mut at = 1;
            while bytes.get(at).is_some_and(|byte| byte != quote && *byte != b'\n') {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            match bytes.get(at) {
                Some(b'"') => (Kind::String, at + 1),
                Some(b'\'') => (Kind::Char, at + 1),
                _ => (Kind::Punct, at.min(code.len())),
            }
        }
        [byte, ..] if is_word(byte) => (Kind::Name, len_while(&|at| is_word(&bytes[at]))),
        _ => {
            let operator = OPERATORS.split(' ').find(|operator| code.starts_with(operator));
            (Kind::Punct, operator.map_or(code.chars().next()?.len_utf8(), str::len))
        }
    })
}

/// The bytes that a string or a character stands for.
pub fn unquote(literal: &str) -> Option<Vec<u8>> {
    let (mut rest, mut bytes) = (&literal.as_bytes()[1..literal.len() - 1], Vec::new());
    while let [byte, after @ ..] = rest {
        let number = |from: usize, most: usize, radix: u32| {
            let digits =
                after[from..].iter().take(most).map_while(|&it| char::from(it).to_digit(radix));
            let (len, value) = digits.fold((0, 0_u32), |(len, value), digit| {
                (len + 1, value.saturating_mul(radix).saturating_add(digit))
            });
            Some((Some(u8::try_from(value).ok()?), from + len)).filter(|_| len > 0)
        };
        let (value, len) = match (byte, after.first()) {
            (b'\\', Some(b'\n')) => (None, 1),
            (b'\\', Some(b'0'..=b'7')) => number(0, 3, 8)?,
            (b'\\', Some(b'x')) => number(1, usize::MAX, 16)?,
            (b'\\', Some(b'u' | b'U')) => return None,
            (b'\\', Some(letter)) => {
                let index = b"abtnvfre".iter().position(|known| known == letter);
                (Some(index.map_or(*letter, |index| b"\x07\x08\t\n\x0B\x0C\r\x1B"[index])), 1)
            }
            _ => (Some(*byte), 0),
        };
        bytes.extend(value);
        rest = &after[len..];
    }
    Some(bytes)
}

/// The index after the bracket that closes the one at `open`.
pub fn group_end(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0;
    let len = tokens[open..].iter().position(|token| {
        match &*token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        depth <= 0
    })?;
    Some(open + len + 1)
}
