//! Patterns in the syntax of the `regex` crate, with `(?&name)` for a named pattern.

mod budget;
mod classes;
mod looks;
mod translate;

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use self::budget::Budget;
use self::translate::Translator;
use crate::spec::{DEFAULT_MAX_STATES, Encoding, Pattern, SymbolSet};
use crate::util::hash::Map;

/// Reads the patterns of one spec.
pub struct Dialect {
    encoding: Encoding,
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
    /// The cause, and the bytes of the pattern that it is about.
    Invalid(String, Range<usize>),
    UnknownName(String),
    /// With this one, the patterns expand to more than so many pieces.
    TooLarge(usize),
    /// It uses a definition whose mistake is reported there.
    Inherited,
}

struct Parsed {
    text: String,
    ast: Ast,
    /// The offsets of the `(?:name)` groups that stand for `(?&name)`, in order.
    references: Vec<usize>,
}

impl Dialect {
    pub fn new(encoding: Encoding) -> Self {
        let (definitions, used, classes) = Default::default();
        Self { encoding, definitions, used, classes, budget: Budget::new(DEFAULT_MAX_STATES) }
    }

    /// Lets the patterns grow as far as a spec with this limit may.
    pub fn with_max_states(self, max_states: usize) -> Self {
        Self { budget: Budget::new(max_states), ..self }
    }

    /// Adds named patterns, which may use each other in any order. Returns each one's mistake.
    pub fn define(&mut self, definitions: &[(&str, &str)]) -> Vec<Option<PatternError>> {
        let mut errors = Vec::new();
        for &(name, text) in definitions {
            let parsed = Parsed::new(text, &mut self.budget);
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
        let parsed = Parsed::new(text, &mut self.budget)?;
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

impl Parsed {
    /// The parser doesn't know `(?&name)`, so it is given `(?:name)`, which keeps all offsets.
    fn new(text: &str, budget: &mut Budget) -> Result<Self, PatternError> {
        budget.spend(text.len() / 2)?;
        let parse = |references: &[usize]| {
            let mut patched = text.to_owned();
            references.iter().for_each(|&at| patched.replace_range(at + 2..at + 3, ":"));
            ast::parse::Parser::new()
                .parse(&patched)
                .map_err(|error| invalid(error.kind(), error.span()))
        };
        let mut references: Vec<_> = text.match_indices("(?&").map(|(at, _)| at).collect();
        let mut ast = parse(&references)?;
        if !references.is_empty() {
            // Those inside a class or after a backslash were only characters.
            let Ok(groups) = ast::visit(&ast, GroupStarts(Vec::new()));
            references.retain(|at| groups.binary_search(at).is_ok());
            ast = parse(&references)?;
        }
        Ok(Self { text: text.to_owned(), ast, references })
    }
}

struct GroupStarts(Vec<usize>);

impl ast::Visitor for GroupStarts {
    type Output = Vec<usize>;
    type Err = std::convert::Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        if let Ast::Group(group) = ast {
            self.0.push(group.span.start.offset);
        }
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Self::Err> {
        Ok(self.0)
    }
}

fn invalid(cause: impl ToString, span: &ast::Span) -> PatternError {
    PatternError::Invalid(cause.to_string(), span.start.offset..span.end.offset)
}
