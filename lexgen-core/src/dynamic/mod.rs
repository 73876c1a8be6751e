//! Lexers for programs that learn their rules at run time.
//!
//! They match as generated lexers do, in linear time, and run no user code.
//!
//! ```
//! use lexgen_core::dynamic::{Rule, RuleSet};
//!
//! let rules = RuleSet::new([
//!     Rule::skip(r"\s+"),
//!     Rule::regex("name", r"\p{XID_Start}\p{XID_Continue}*"),
//!     Rule::token("if", "if"),
//! ])?;
//! let mut lex = rules.lexer("if iffy");
//! assert_eq!(lex.next().unwrap()?.name(), "if");
//! assert_eq!(lex.next().unwrap()?.span(), 3..7);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
#[doc(hidden)]
pub(crate) mod interpreter;
mod lexer;
mod rule;

pub use error::Error;
pub use lexer::{Lexer, Token, Unmatched};
pub use rule::Rule;

use std::fmt;
use std::path::Path;

use crate::dynamic::interpreter::Interpreter;
use crate::spec::Encoding;
use crate::syntax::files::{self, Source, on_large_stack};
use crate::syntax::flex::Overrides;

/// A set of rules, compiled. Build it once: it can lex any number of inputs, on any thread.
pub struct RuleSet(Interpreter);

impl RuleSet {
    /// Rules for UTF-8 text. Fails on a bad pattern, or if the automaton grows too large.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Result<Self, Error> {
        Self::from_rules(Encoding::Text, &rules.into_iter().collect::<Vec<_>>())
    }

    /// Rules for any bytes. Their patterns are read as under `#[lex(bytes)]`.
    pub fn for_bytes(rules: impl IntoIterator<Item = Rule>) -> Result<Self, Error> {
        Self::from_rules(Encoding::Bytes, &rules.into_iter().collect::<Vec<_>>())
    }

    /// The rules in the text of a flex spec, whose actions may be in Rust or C.
    pub fn from_flex(spec: &str) -> Result<Self, Error> {
        Self::from_source(&Source::from_text("<spec>", spec))
    }

    /// The rules of a `.rs` file that holds one derive, or of a flex file of any other name.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        // To the loader, `-` is standard input.
        let path = if path.as_ref() == Path::new("-") { Path::new("./-") } else { path.as_ref() };
        Self::from_source(&Source::read(&[path]).map_err(Error::new)?)
    }

    /// An iterator over the tokens of `text`, without what is skipped.
    pub fn lexer<'l, 'i>(&'l self, text: &'i str) -> Lexer<'l, 'i> {
        Lexer::new(&self.0, text.as_bytes())
    }

    /// The same for bytes. Fails if the rules are for text and the bytes aren't UTF-8.
    pub fn lexer_for_bytes<'l, 'i>(&'l self, bytes: &'i [u8]) -> Result<Lexer<'l, 'i>, Error> {
        if self.0.spec.encoding == Encoding::Text {
            if let Err(error) = std::str::from_utf8(bytes) {
                let offset = error.valid_up_to();
                return Err(Error::new(format!(
                    "the rules are for UTF-8 text, and byte {offset} isn't"
                )));
            }
        }
        Ok(Lexer::new(&self.0, bytes))
    }

    /// The names of the rules, in the order in which [`Token::rule_index`] counts them.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.0.spec.rules.iter().filter(|rule| !rule.is_default).map(|rule| &*rule.name)
    }

    fn from_rules(encoding: Encoding, rules: &[Rule]) -> Result<Self, Error> {
        on_large_stack(|| {
            let interpreter = Interpreter::new(rule::spec(encoding, rules)?);
            interpreter.map(Self).map_err(|error| Error::new(error.message))
        })
    }

    fn from_source(source: &Source) -> Result<Self, Error> {
        on_large_stack(|| {
            let loaded = files::load(source.clone(), &Overrides::default()).map_err(Error::new)?;
            let interpreter = Interpreter::new(loaded.spec().clone());
            interpreter.map(Self).map_err(|error| Error::new(loaded.error(vec![error])))
        })
    }
}

impl fmt::Debug for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules: Vec<_> = self.rule_names().collect();
        f.debug_struct("RuleSet").field("rules", &rules).finish_non_exhaustive()
    }
}
