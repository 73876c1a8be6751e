//! Rules given as strings, and the spec that they make.

use super::Error;
use crate::spec::diagnostic::Location;
use crate::spec::diagnostic::printable;
use crate::spec::{self, Action, Encoding, Rank, RuleKind, Spec};
use crate::syntax::regex::{Case, Dialect, PatternError};

/// A rule for [`RuleSet::new`](super::RuleSet::new).
///
/// The longest match wins. Ties go to the higher [`priority`](Self::priority), then to a token
/// before a regex before a skip, then to the earlier rule.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    name: String,
    pattern: String,
    rank: Rank,
    case: Case,
}

impl Rule {
    /// Matches exactly `text`.
    pub fn token(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self::new(RuleKind::Token, name.into(), text.into())
    }

    /// Matches a pattern in the syntax of the `regex` crate.
    pub fn regex(name: impl Into<String>, pattern: impl Into<String>) -> Self {
        Self::new(RuleKind::Regex, name.into(), pattern.into())
    }

    /// Matches a pattern, and yields no token.
    pub fn skip(pattern: impl Into<String>) -> Self {
        let pattern = pattern.into();
        Self::new(RuleKind::Skip, format!("skip {pattern}"), pattern)
    }

    /// Settles ties in length. The default is 0.
    pub fn priority(mut self, priority: i64) -> Self {
        self.rank.priority = priority;
        self
    }

    /// Matches the letters of ASCII in either case.
    pub fn ignore_ascii_case(self) -> Self {
        Self { case: Case::IgnoreAscii, ..self }
    }

    /// Matches letters in either case, by Unicode's simple folding.
    pub fn ignore_case(self) -> Self {
        Self { case: Case::Ignore, ..self }
    }

    fn new(kind: RuleKind, name: String, pattern: String) -> Self {
        Self { name, pattern, rank: Rank { kind, ..Rank::default() }, case: Case::Exact }
    }

    fn translate(&self, dialect: &mut Dialect) -> Result<spec::Rule, String> {
        let pattern = match self.rank.kind {
            RuleKind::Token => dialect.literal(self.pattern.as_bytes(), self.case),
            _ => dialect.pattern(&self.pattern, self.case),
        };
        let pattern = pattern.map_err(|error| self.explain(error))?;
        if pattern.is_nullable() {
            return Err(
                "it can match the empty string; a token needs at least one character".to_owned()
            );
        }
        Ok(spec::Rule {
            rank: self.rank,
            action: Action { skips: self.rank.kind == RuleKind::Skip, ..Action::default() },
            ..spec::Rule::new(&self.name, Location::default(), pattern)
        })
    }

    fn explain(&self, error: PatternError) -> String {
        match error {
            PatternError::Invalid(cause, place) => {
                let column = self.pattern[..place.start].chars().count() + 1;
                let cause = cause.lines().next().unwrap_or_default();
                format!("{cause}, at character {column} of `{}`", printable(&self.pattern))
            }
            PatternError::TooLarge(limit) => {
                format!("with it the patterns expand to more than {limit} pieces")
            }
            PatternError::UnknownName(_) | PatternError::Inherited => {
                "only a spec can define names for `(?&name)`".to_owned()
            }
        }
    }
}

pub(super) fn spec(encoding: Encoding, rules: &[Rule]) -> Result<Spec, Error> {
    let mut spec = Spec::new(encoding, "Initial");
    let mut dialect = Dialect::new(encoding);
    for rule in rules {
        let in_rule =
            |cause| Error::new(format!("invalid rule `{}`: {cause}", printable(&rule.name)));
        spec.rules.push(rule.translate(&mut dialect).map_err(in_rule)?);
    }
    Ok(spec)
}
