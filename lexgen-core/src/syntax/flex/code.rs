//! Splits code into tokens without knowing whether it is Rust, C or C++.
//!
//! That is enough to find where an action ends and which names it uses.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    String,
    Char,
    Comment,
    Blank,
    Newline,
    /// Any other single character, such as the apostrophe of a lifetime.
    Punct,
    /// A string or comment that runs to the end of the text.
    Unclosed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::Blank | Kind::Newline)
    }
}

/// Tokens that cover all of `code`.
pub fn tokens(code: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (kind, len) = first_token(&code[start..])?;
        let token = Token { kind, text: &code[start..start + len], start };
        start += len;
        Some(token)
    })
}

/// The tokens other than blanks and comments.
pub fn significant_tokens(code: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    tokens(code).filter(|token| !token.is_trivia())
}

pub fn is_only_comments(code: &str) -> bool {
    significant_tokens(code).next().is_none()
}

pub fn does_nothing(code: &str) -> bool {
    significant_tokens(code).all(|token| matches!(token.text, ";" | "{" | "}"))
}

/// Whether it holds Rust's `reject!()` or C's `REJECT`.
pub fn may_reject(code: &str) -> bool {
    let mut previous = "";
    significant_tokens(code).any(|token| {
        let before = std::mem::replace(&mut previous, token.text);
        match token.text {
            "REJECT" => before != ":",
            "!" => before == "reject",
            text => text == "yyreject",
        }
    })
}

fn first_token(code: &str) -> Option<(Kind, usize)> {
    let closed = |kind, len: Option<usize>| len.map_or((Kind::Unclosed, code.len()), |n| (kind, n));
    let first = code.chars().next()?;
    Some(match first {
        '\n' => (Kind::Newline, 1),
        '"' => closed(Kind::String, quoted_len(code.as_bytes())),
        '\'' => char_len(code).map_or((Kind::Punct, 1), |len| (Kind::Char, len)),
        '/' if code.starts_with("//") => (Kind::Comment, run(code, |c| c != '\n')),
        '/' if code.starts_with("/*") => closed(Kind::Comment, comment_len(code)),
        '0'..='9' => (Kind::Number, run(code, |c| is_word(c) || c == '\'')),
        _ if first.is_whitespace() => (Kind::Blank, run(code, |c| c.is_whitespace() && c != '\n')),
        _ if is_word(first) => {
            let (word, rest) = code.split_at(run(code, is_word));
            match raw_string_closer(word, rest) {
                Some((opener_len, closer)) => {
                    let inside = rest[opener_len..].find(&closer);
                    closed(Kind::String, inside.map(|n| word.len() + opener_len + n + closer.len()))
                }
                None => (Kind::Word, word.len()),
            }
        }
        _ => (Kind::Punct, first.len_utf8()),
    })
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The length of the longest prefix whose characters all pass.
pub(super) fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

fn quoted_len(code: &[u8]) -> Option<usize> {
    let mut index = 1;
    while *code.get(index)? != code[0] {
        index += if code[index] == b'\\' { 2 } else { 1 };
    }
    Some(index + 1)
}

/// Nothing for a lifetime, a label or a stray apostrophe.
fn char_len(code: &str) -> Option<usize> {
    const LONGEST: usize = r"'\u{10_FF_FF}'".len();
    let len = quoted_len(&code.as_bytes()[..code.len().min(LONGEST)])?;
    let inside = &code[1..len - 1];
    let is_lifetime = inside.starts_with(is_word) && !inside.chars().all(is_word);
    (!is_lifetime && !inside.contains('\n')).then_some(len)
}

/// For Rust's `r#"…"#` and C++'s `R"x(…)x"`: the length of the opener after `word`, and the closer.
fn raw_string_closer(word: &str, rest: &str) -> Option<(usize, String)> {
    match word {
        "r" | "br" | "cr" => {
            let (hashes, rest) = rest.split_at(run(rest, |c| c == '#'));
            rest.starts_with('"').then(|| (hashes.len() + 1, format!("\"{hashes}")))
        }
        "R" | "LR" | "uR" | "UR" | "u8R" => {
            let rest = rest.strip_prefix('"')?;
            let (tag, rest) = rest.split_at(run(rest, |c| !"()\\\" \n".contains(c)));
            rest.starts_with('(').then(|| (tag.len() + 2, format!("){tag}\"")))
        }
        _ => None,
    }
}

/// Rust's comments nest and C's don't. A comment is taken to nest if it then closes soon, before
/// anything that looks like another rule.
fn comment_len(code: &str) -> Option<usize> {
    const LOOK_AHEAD: usize = 2000;
    const DEEPEST: usize = 8;
    let flat_len = code[2..].find("*/")? + 4;
    let bytes = code.as_bytes();
    let (mut index, mut depth) = (2, 1);
    while depth > 0 {
        let is_beyond = index >= flat_len;
        (index, depth) = match bytes[index..] {
            [] => return Some(flat_len),
            _ if index > flat_len + LOOK_AHEAD || depth > DEEPEST => return Some(flat_len),
            [b'"' | b'\\', b'*', ..] | [b'\n', b'!'..=b')' | b'+'.., ..] if is_beyond => {
                return Some(flat_len);
            }
            [b'/', b'*', ..] => (index + 2, depth + 1),
            [b'*', b'/', ..] => (index + 2, depth - 1),
            _ => (index + 1, depth),
        };
    }
    Some(index)
}

/// Whether `word` is in a list that spaces divide.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
