//! The syntax tree of a pattern. The parser knows neither `(?&name)` nor `\1`, so it is given the
//! classes `\p{name}` and `\d` in their place, which keeps all offsets.

use regex_syntax::ast::{self, Ast, ClassSetItem, ErrorKind};

use super::budget::Budget;
use super::{PatternError, invalid};

pub(super) struct Parsed {
    pub text: String,
    pub ast: Ast,
}

impl Parsed {
    pub fn new(text: &str, is_closer: bool, budget: &mut Budget) -> Result<Self, PatternError> {
        budget.spend(text.len() / 2)?;
        let ast = ast::parse::Parser::new().parse(&patched(text, is_closer));
        Ok(Self { text: text.to_owned(), ast: ast.map_err(|error| explain(text, &error))? })
    }

    fn spelled(&self, span: &ast::Span) -> &str {
        &self.text[span.start.offset..span.end.offset]
    }

    /// The name, if the class at `span` stands for `(?&name)`.
    pub fn reference(&self, span: &ast::Span) -> Option<&str> {
        self.spelled(span).strip_prefix("(?&")?.strip_suffix(')')
    }

    pub fn is_fence(&self, span: &ast::Span) -> bool {
        self.spelled(span) == r"\1"
    }

    pub fn class_ranges(&self) -> Vec<Vec<[char; 2]>> {
        let Ok(ranges) = ast::visit(&self.ast, Ranges(Vec::new()));
        ranges
    }
}

fn patched(mut rest: &str, is_closer: bool) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some(first) = rest.chars().next() {
        let name = rest.strip_prefix("(?&").map(|after| {
            after.split_at(after.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(0))
        });
        let len = if let Some((name, _)) =
            name.filter(|(name, after)| !name.is_empty() && after.starts_with(')'))
        {
            text += &format!(r"\p{{{name}}}");
            name.len() + "(?&)".len()
        } else if is_closer && rest.starts_with(r"\1") {
            text += r"\d";
            2
        } else {
            let escaped = rest[first.len_utf8()..].chars().next().filter(|_| first == '\\');
            text.extend([first].into_iter().chain(escaped));
            first.len_utf8() + escaped.map_or(0, char::len_utf8)
        };
        rest = &rest[len..];
    }
    text
}

/// The parser gives one cause for mistakes that have different mends.
fn explain(text: &str, error: &ast::Error) -> PatternError {
    let (start, end) = (error.span().start.offset, error.span().end.offset);
    let cause = match error.kind() {
        ErrorKind::UnsupportedLookAround if text[start..end].contains('<') => {
            "look-behind isn't supported\nonly `^`, `\\b` and `\\B` see the character before a token; for more, use a mode"
        }
        ErrorKind::UnsupportedLookAround => {
            "look-ahead isn't supported inside a pattern\nuse the option `followed_by` or `not_followed_by`"
        }
        ErrorKind::UnsupportedBackreference if text[start..].starts_with(r"\0") => {
            "there are no octal escapes\nwrite the character in hexadecimal, as `\\x00` for NUL"
        }
        ErrorKind::UnsupportedBackreference => {
            "back-references aren't supported\nonly the `close` of a `#[fenced]` rule can repeat a group: the opener's first, as `\\1`"
        }
        ErrorKind::FlagUnrecognized if text[..end].ends_with("(?&") => {
            "`(?&` starts no named pattern here\nwrite the name and `)` straight after it"
        }
        other => return invalid(other, error.span()),
    };
    invalid(cause, error.span())
}

/// The parser has bounded the depth.
#[cfg(feature = "logos")]
pub(super) fn least_characters(ast: &Ast) -> (usize, bool) {
    use ast::RepetitionKind::{OneOrMore, Range};
    use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => (0, true),
        Ast::Literal(_) => (1, true),
        Ast::Group(group) => least_characters(&group.ast),
        Ast::Alternation(all) => all.asts.iter().map(least_characters).min().unwrap_or_default(),
        Ast::Concat(all) => (all.asts.iter().map(least_characters))
            .fold((0, true), |sum, part| (part.0.saturating_add(sum.0), sum.1 && part.1)),
        Ast::Repetition(repetition) => {
            let (len, is_named) = least_characters(&repetition.ast);
            match repetition.op.kind {
                OneOrMore => (len, is_named),
                Range(Exactly(min) | AtLeast(min) | Bounded(min, _)) => {
                    (len.saturating_mul(min as usize), is_named)
                }
                _ => (0, true),
            }
        }
        _ => (1, false),
    }
}

struct Ranges(Vec<Vec<[char; 2]>>);

impl ast::Visitor for Ranges {
    type Output = Vec<Vec<[char; 2]>>;
    type Err = std::convert::Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        self.0.extend(matches!(ast, Ast::ClassBracketed(_)).then(Vec::new));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        // Whoever writes an end by its number means it.
        let is_plain = |end: &ast::Literal| {
            !matches!(end.kind, ast::LiteralKind::HexFixed(_) | ast::LiteralKind::HexBrace(_))
        };
        if let (ClassSetItem::Range(range), Some(class)) = (item, self.0.last_mut()) {
            class.extend(
                (is_plain(&range.start) && is_plain(&range.end))
                    .then_some([range.start.c, range.end.c]),
            );
        }
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Self::Err> {
        Ok(self.0)
    }
}
