//! logos's named patterns. They are put in as text, so that `(?x)` reaches into them.

use proc_macro2::Ident;

use crate::spec::Definition;
use crate::syntax::derive::Errors;
use crate::syntax::derive::arguments::{Argument, Text};
use crate::syntax::derive::patterns::regex_source;

const LONGEST_EXPANSION: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Subpatterns(Vec<Subpattern>);

struct Subpattern {
    name: Ident,
    text: Text,
    /// As a group, with the earlier ones put in. `None` after a mistake.
    expanded: Option<String>,
    is_used: bool,
}

impl Subpatterns {
    pub fn define(&mut self, name: &Ident, value: &Argument, errors: &mut Errors) {
        if self.0.iter().any(|known| known.name == *name) {
            return errors.at(name.span(), format!("`{name}` is defined twice"));
        }
        let Some(text) = value.text(errors) else { return };
        let flag = if text.is_byte_string { "-u" } else { "u" };
        let expanded = self.expand(&text, errors).map(|source| format!("(?{flag}:{source})"));
        self.0.push(Subpattern { name: name.clone(), text, expanded, is_used: false });
    }

    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.0.iter().map(|subpattern| &subpattern.text)
    }

    /// The pattern with each `(?&name)` replaced.
    pub fn expand(&mut self, text: &Text, errors: &mut Errors) -> Option<String> {
        let source = regex_source(text);
        let mut pieces = source.split("(?&");
        let mut expanded = pieces.next()?.to_owned();
        for piece in pieces {
            let is_name = |name: &str| {
                !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            };
            let Some((name, rest)) = piece.split_once(')').filter(|(name, _)| is_name(name)) else {
                expanded.extend(["(?&", piece]);
                continue;
            };
            let Some(known) = self.0.iter_mut().find(|known| known.name == name) else {
                let known: Vec<_> = self.0.iter().map(|known| known.name.to_string()).collect();
                errors.unknown(text.span, "subpattern", name, known.iter().map(String::as_str));
                return None;
            };
            known.is_used = true;
            expanded.extend([known.expanded.as_deref()?, rest]);
            if expanded.len() > LONGEST_EXPANSION {
                errors.at(
                    text.span,
                    format!("with its subpatterns this is longer than {LONGEST_EXPANSION} bytes"),
                );
                return None;
            }
        }
        Some(expanded)
    }

    pub fn into_definitions(self, errors: &mut Errors) -> Vec<Definition> {
        let definition = |Subpattern { name, is_used, .. }| Definition {
            name: name.to_string(),
            location: errors.locate(name.span()),
            is_used,
        };
        self.0.into_iter().map(definition).collect()
    }
}
