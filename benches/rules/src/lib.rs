//! The rules of each language, and their translation for lexgen, logos, re2c and flex. Build scripts call this.

mod c_specs;
mod derives;
mod languages;

pub use c_specs::{flex_rules, flex_spec, re2c_spec};
pub use derives::{Alphabet, lexgen_enum, logos_enum};
pub use languages::LANGUAGES;

/// Patterns are in the `regex` crate's syntax, and must split UTF-8 alike whether they read bytes or characters.
/// Keywords and punctuation win ties with patterns; no two patterns may tie.
pub struct Language {
    pub name: &'static str,
    /// Separated by blanks.
    keywords: &'static str,
    keywords_ignore_case: bool,
    /// Separated by blanks.
    punctuation: &'static str,
    patterns: &'static [(&'static str, &'static str)],
    skips: &'static [&'static str],
}

enum Matcher {
    Literal(&'static str),
    LiteralIgnoringCase(&'static str),
    Pattern(&'static str),
}

impl Language {
    /// Each token's variant name and rule. A token's kind is its place in this list.
    fn tokens(&self) -> Vec<(String, Matcher)> {
        let keyword =
            if self.keywords_ignore_case { Matcher::LiteralIgnoringCase } else { Matcher::Literal };
        let keywords = self.keywords.split_whitespace().map(keyword);
        let literals = keywords.chain(self.punctuation.split_whitespace().map(Matcher::Literal));
        let literals =
            literals.enumerate().map(|(index, matcher)| (format!("Literal{index}"), matcher));
        literals
            .chain(
                self.patterns
                    .iter()
                    .map(|&(name, pattern)| (name.into(), Matcher::Pattern(pattern))),
            )
            .collect()
    }
}
