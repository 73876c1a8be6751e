//! Rules, input and sets of symbols, as reports show them.

use std::fmt::Write;

use crate::automata::quote_input;
pub use crate::spec::diagnostic::printable;
use crate::spec::{Encoding, RuleId, Spec, Symbol, SymbolSet};

/// A rule's name in backquotes, or words for the lack of a rule.
pub fn describe_rule(spec: &Spec, rule: Option<RuleId>) -> String {
    match rule.map(|rule| spec.rule(rule)) {
        Some(rule) if !rule.is_default => format!("`{}`", printable(&rule.name)),
        _ if spec.has_default_rule() => "the default rule".to_owned(),
        _ => "no rule".to_owned(),
    }
}

/// Quoted input, without the middle if it is long.
pub fn excerpt(input: &[u8]) -> String {
    const KEPT: usize = 24;
    if input.len() <= 3 * KEPT {
        return quote_input(input);
    }
    let boundary = |at: usize| (at..at + 4).find(|&at| input[at] & 0xC0 != 0x80).unwrap_or(at);
    let (front, back) = (&input[..boundary(KEPT)], &input[boundary(input.len() - KEPT)..]);
    format!("{}…{}", quote_input(front), quote_input(back))
}

/// As in "1 rule" and "2 rules".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(super) fn symbol_noun(encoding: Encoding) -> &'static str {
    match encoding {
        Encoding::Bytes => "byte",
        Encoding::Text => "character",
    }
}

/// A symbol alone, or else a class: negated if that is shorter, and cut short if it is long.
pub(super) fn describe_set(set: &SymbolSet, encoding: Encoding) -> String {
    const MOST_RANGES: usize = 12;
    let others = encoding.symbols().difference(set);
    let mut text = String::new();
    if others.is_empty() {
        return format!("any {}", symbol_noun(encoding));
    }
    if let &[(first, last)] = set.ranges() {
        if first == last {
            push_symbol(&mut text, first, encoding, "\\ε");
            return text;
        }
    }
    let is_negated = (others.ranges().len(), others.len()) < (set.ranges().len(), set.len());
    let ranges = if is_negated { others.ranges() } else { set.ranges() };
    text += if is_negated { "[^" } else { "[" };
    for &(first, last) in ranges.iter().take(MOST_RANGES) {
        push_symbol(&mut text, first, encoding, "\\[]^-");
        if last > first {
            text += if last > first + 1 { "-" } else { "" };
            push_symbol(&mut text, last, encoding, "\\[]^-");
        }
    }
    if ranges.len() > MOST_RANGES {
        _ = write!(text, " and {}", count(ranges.len() - MOST_RANGES, "more range"));
    }
    text + "]"
}

fn push_symbol(text: &mut String, symbol: Symbol, encoding: Encoding, special: &str) {
    let character = char::from_u32(symbol).filter(|c| c.is_ascii() || encoding == Encoding::Text);
    _ = match character {
        Some(c) if special.contains(c) => write!(text, "\\{c}"),
        Some(' ') => write!(text, "␣"),
        Some(c @ ('\n' | '\r' | '\t')) => write!(text, "{}", c.escape_default()),
        Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() => write!(text, "{c}"),
        _ if symbol <= 0xFF => write!(text, "\\x{symbol:02X}"),
        _ => write!(text, "\\u{{{symbol:X}}}"),
    };
}
