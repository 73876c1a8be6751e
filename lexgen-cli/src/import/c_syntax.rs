//! Just enough of C's grammar to cut code into statements and declarations.

use lexgen_core::__private::syntax::flex::code::{Kind, Token, significant_tokens, tokens};
use std::ops::Range;

/// Deeper statements are left whole, which bounds the recursion.
pub const MAX_DEPTH: usize = 32;

/// A range of a [`C`]'s tokens.
pub type Span = Range<usize>;

/// Code and its tokens. A preprocessor line is one token.
pub struct C<'a> {
    code: &'a str,
    tokens: Vec<Token<'a>>,
    pub words: Vec<&'a str>,
}

impl<'a> C<'a> {
    pub fn new(code: &'a str) -> Self {
        let mut merged: Vec<Token> = Vec::new();
        let mut in_directive = false;
        let mut previous = "";
        for token in tokens(code) {
            in_directive &= token.kind != Kind::Newline || previous == "\\";
            previous = token.text;
            match merged.last_mut() {
                Some(directive) if in_directive => {
                    directive.text = &code[directive.start..token.end()]
                }
                _ if token.is_trivia() => {}
                _ => merged.push(token),
            }
            in_directive |= token.text == "#";
        }
        Self { code, words: merged.iter().map(|token| token.text).collect(), tokens: merged }
    }

    pub fn all(&self) -> Span {
        0..self.words.len()
    }

    pub fn text(&self, span: &Span) -> &'a str {
        &self.code[self.tokens[span.start].start..self.tokens[span.end - 1].end()]
    }

    /// The comments between the token at `index` and the one before it.
    pub fn comments_before(&self, index: usize) -> impl Iterator<Item = &'a str> {
        let start = index.checked_sub(1).map_or(0, |before| self.tokens[before].end());
        let end = self.tokens.get(index).map_or(self.code.len(), |token| token.start);
        tokens(&self.code[start..end]).filter(|t| t.kind == Kind::Comment).map(|token| token.text)
    }

    pub fn has_directive(&self) -> bool {
        self.words.iter().any(|word| word.starts_with('#'))
    }

    /// Where the statement or declaration at the start of `span` ends.
    pub fn statement_end(&self, span: Span, depth: usize) -> usize {
        let words = &self.words[..span.end];
        let statement_at = |start| self.statement_end(start..span.end, depth + 1);
        match words[span.clone()] {
            _ if depth > MAX_DEPTH => span.end,
            [] => span.end,
            [directive, ..] if directive.starts_with('#') => span.start + 1,
            ["if", "(", ..] => {
                let end = statement_at(self.group_end(span.start + 1..span.end));
                if words.get(end) == Some(&"else") { statement_at(end + 1) } else { end }
            }
            ["for" | "while" | "switch", "(", ..] => {
                statement_at(self.group_end(span.start + 1..span.end))
            }
            ["do", ..] => statement_at(statement_at(span.start + 1)),
            ["{", ..] => self.group_end(span),
            _ => self.simple_statement_end(span),
        }
    }

    /// Up to a semicolon, or the end of a function's body.
    fn simple_statement_end(&self, span: Span) -> usize {
        let mut index = span.start;
        while index < span.end {
            index = match self.words[index] {
                ";" => return index + 1,
                "{" if self.words[index - 1] == ")" => return self.group_end(index..span.end),
                "(" | "[" | "{" => self.group_end(index..span.end),
                _ => index + 1,
            };
        }
        span.end
    }

    /// Just past the bracket that closes the one at the start of `span`.
    pub fn group_end(&self, span: Span) -> usize {
        span.start + group_len(&self.words[span.clone()]).unwrap_or(span.len())
    }
}

fn group_len(words: &[&str]) -> Option<usize> {
    let mut depth = 0;
    let closer = words.iter().position(|&word| {
        depth +=
            i32::from(matches!(word, "(" | "[" | "{")) - i32::from(matches!(word, ")" | "]" | "}"));
        depth == 0
    });
    closer.map(|index| index + 1)
}

pub fn without_parentheses<'w, 'a>(mut words: &'w [&'a str]) -> &'w [&'a str] {
    for _ in 0..MAX_DEPTH {
        match words {
            ["(", inside @ .., ")"] if group_len(words) == Some(words.len()) => words = inside,
            _ => break,
        }
    }
    words
}

/// The name and the tokens of what a `#define` line defines.
pub fn macro_definition(directive: &str) -> Option<(&str, Vec<&str>)> {
    let mut words = significant_tokens(directive).map(|token| token.text);
    (words.next()? == "#" && words.next()? == "define").then_some(())?;
    Some((words.next()?, words.filter(|&word| word != "\\").collect()))
}

pub fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
