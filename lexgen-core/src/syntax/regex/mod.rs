//! Patterns in the syntax of the `regex` crate, with `(?&name)` for a named pattern.

mod budget;
mod classes;
mod looks;
mod parsed;
mod translate;

use std::ops::Range;

use regex_syntax::ast;

use self::budget::Budget;
use self::parsed::Parsed;
use self::translate::Translator;
use crate::spec::{DEFAULT_MAX_STATES, Encoding, Pattern, SymbolSet};
use crate::util::hash::Map;

/// Reads the patterns of one spec.
pub struct Dialect {
    encoding: Encoding,
    /// Whether patterns start under `(?u)`, if the encoding doesn't decide that.
    pub is_unicode: Option<bool>,
    /// `None` for one that has a mistake of its own.
    definitions: Map<String, Option<Parsed>>,
    used: Map<String, ()>,
    /// Unicode classes are slow to build, and specs repeat them.
    classes: Map<(String, classes::Flags), (SymbolSet, Encoding)>,
    budget: Budget,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    #[default]
    Exact,
    IgnoreAscii,
    Ignore,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    /// The cause, perhaps with its mend on a second line, and the bytes of the pattern that it is about.
    Invalid(String, Range<usize>),
    UnknownName(String),
    /// With this one, the patterns expand to more than so many pieces.
    TooLarge(usize),
    /// It uses a definition whose mistake is reported there.
    Inherited,
}

/// A pattern, and what its text shows that the pattern doesn't.
pub struct Translated {
    pub pattern: Pattern,
    /// Whether it names nothing outside ASCII, as `\d` doesn't.
    pub is_ascii: bool,
    /// Whether `\1` stands where case is ignored, and whether where it isn't.
    pub fence_cases: [bool; 2],
}

impl Dialect {
    pub fn new(encoding: Encoding) -> Self {
        let (definitions, used, classes) = Default::default();
        Self {
            encoding,
            is_unicode: None,
            definitions,
            used,
            classes,
            budget: Budget::new(DEFAULT_MAX_STATES),
        }
    }

    /// Lets the patterns grow as far as a spec with this limit may.
    pub fn with_max_states(self, max_states: usize) -> Self {
        Self { budget: Budget::new(max_states), ..self }
    }

    /// Adds named patterns, which may use each other in any order. Returns each one's mistake.
    pub fn define(&mut self, definitions: &[(&str, &str)]) -> Vec<Option<PatternError>> {
        let mut errors = Vec::new();
        for &(name, text) in definitions {
            let parsed = Parsed::new(text, false, &mut self.budget);
            errors.push(parsed.as_ref().err().cloned());
            self.definitions.insert(name.to_owned(), parsed.ok());
        }
        for (&(name, _), error) in definitions.iter().zip(&mut errors) {
            if error.is_none() {
                *error = Translator::new(self).check_definition(name).err();
            }
        }
        for (&(name, _), _) in definitions.iter().zip(&errors).filter(|(_, error)| error.is_some())
        {
            self.definitions.insert(name.to_owned(), None);
        }
        self.used.clear();
        errors
    }

    pub fn pattern(&mut self, text: &str, case: Case) -> Result<Pattern, PatternError> {
        Ok(self.translate(text, case, false)?.pattern)
    }

    /// If it `is_closer`, `\1` stands for the fence.
    pub fn translate(
        &mut self,
        text: &str,
        case: Case,
        is_closer: bool,
    ) -> Result<Translated, PatternError> {
        let parsed = Parsed::new(text, is_closer, &mut self.budget)?;
        Translator::new(self).whole(&parsed, case)
    }

    /// The pattern that matches just `text`, which is UTF-8 if the spec is for text.
    pub fn literal(&mut self, text: &[u8], case: Case) -> Result<Pattern, PatternError> {
        self.budget.spend(text.len())?;
        let mut parts = Vec::new();
        for chunk in text.utf8_chunks() {
            parts.extend(
                chunk
                    .valid()
                    .chars()
                    .map(|character| classes::character(character, case, self.encoding)),
            );
            parts.extend(chunk.invalid().iter().map(|&byte| Pattern::symbol(byte)));
        }
        Ok(Pattern::Concat(parts))
    }

    pub fn is_used(&self, name: &str) -> bool {
        self.used.contains_key(name)
    }
}

/// The fewest characters in a match as the pattern is written, and whether it names each of them.
#[cfg(feature = "logos")]
pub fn least_characters(text: &str) -> (usize, bool) {
    let parsed = Parsed::new(text, false, &mut Budget::new(DEFAULT_MAX_STATES));
    parsed.map(|parsed| parsed::least_characters(&parsed.ast)).unwrap_or_default()
}

/// For each class in the pattern, the ends of its ranges.
pub fn class_ranges(text: &str) -> Vec<Vec<[char; 2]>> {
    let parsed = Parsed::new(text, true, &mut Budget::new(DEFAULT_MAX_STATES));
    parsed.map(|parsed| parsed.class_ranges()).unwrap_or_default()
}

fn invalid(cause: impl ToString, span: &ast::Span) -> PatternError {
    PatternError::Invalid(cause.to_string(), span.start.offset..span.end.offset)
}
