//! Mistakes that show in the text of a pattern, in either front end.

use lexgen_runtime::__private::{Shown, unseen_name};

use crate::spec::Lint;
use crate::spec::diagnostic::{Diagnostic, Location};

/// The ranges of one class that are plainly slips. Each comes with its index.
pub(super) fn in_ranges(ranges: &[[char; 2]]) -> impl Iterator<Item = (usize, Diagnostic)> + '_ {
    let kind = |c: char| [c.is_ascii_digit(), c.is_ascii_uppercase(), c.is_ascii_lowercase()];
    let is_of_marks = |ends: &&[char; 2]| !ends.iter().all(char::is_ascii_alphanumeric);
    // Whoever spells a class out as several ranges of marks knows the order of ASCII.
    let is_careful = ranges.iter().filter(is_of_marks).count() > 1;
    ranges.iter().enumerate().filter_map(move |(index, &[first, last])| {
        let help = if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() {
            (kind(first) != kind(last))
                .then_some("give digits, capitals and small letters a range each")?
        } else {
            let is_slip = "+*/.,".contains(first) && "/_=<>:^".contains(last) && !is_careful;
            is_slip.then_some("to match a `-`, put it last or write `\\-`")?
        };
        let is_stray = |c: &char| c.is_ascii_punctuation() && *c != '-';
        let stray =
            (first..last).skip(1).find(is_stray).or((first..last).nth(1).filter(|&c| c != '-'))?;
        let message = format!("the range `{first}-{last}` also matches {:?}", stray.to_string());
        let warning = Diagnostic::trap(Lint::SuspiciousRange, Location::default(), message);
        Some((index, warning.with_help(help)))
    })
}

/// Joiners and variation selectors belong inside emoji, and inside words of some scripts.
pub(super) fn is_joiner(character: char) -> bool {
    matches!(character, '\u{200C}' | '\u{200D}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0000}'..)
}

/// The warning for a character that stands in a pattern as itself, if it can't be seen. `escaped`
/// is how else to write it.
pub(super) fn unseen(character: char, escaped: impl FnOnce() -> String) -> Option<Diagnostic> {
    unseen_name(character)?;
    let (shown, input) = (Shown(character), character.escape_unicode());
    let message = format!("this pattern holds {shown}, and so needs \"{input}\" in the input");
    let warning = Diagnostic::trap(Lint::InvisibleCharacter, Location::default(), message);
    Some(warning.with_help(format!("remove it, or write it as `{}`", escaped())))
}

/// Whether a text that is matched as it stands was plainly meant as a pattern.
pub(super) fn is_pattern(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_range = |run: &[u8]| {
        let kinds = [u8::is_ascii_digit, u8::is_ascii_uppercase, u8::is_ascii_lowercase];
        run[1] == b'-' && run[0] < run[2] && kinds.iter().any(|is| is(&run[0]) && is(&run[2]))
    };
    let mut classes = text.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    let is_word =
        |word: &str| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    classes.any(|(inside, after)| {
        inside.as_bytes().windows(3).any(is_range)
            || inside.len() > 1 && after.starts_with(['+', '*'])
    }) || bytes.windows(3).any(|run| matches!(run, [b'\\', b'd' | b's' | b'w', b'+' | b'*']))
        || text.contains('|') && text.trim_matches(['(', ')']).split('|').all(is_word)
        || text.strip_prefix("(?i)").is_some_and(|rest| !rest.is_empty())
}
