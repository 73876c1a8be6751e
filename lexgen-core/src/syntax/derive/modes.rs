//! The declared modes, and the rules that one takes over from another.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;

use super::arguments::Argument;
use super::{Errors, Handler};
use crate::spec::{ModeId, Rule, Spec};
use crate::util::hash::Interner;
use crate::util::sort::SharedSort;

pub const INITIAL_MODE: &str = "Initial";

pub struct Modes {
    /// All but the initial one. `None` if the lexer has no modes.
    pub declared: Option<Vec<Ident>>,
    /// A name's number is its mode's id.
    ids: Interner<String>,
    /// Each mode that inherits, and the name after its colon.
    parents: Vec<(ModeId, Ident)>,
}

impl Default for Modes {
    fn default() -> Self {
        let mut ids = Interner::default();
        ids.intern(INITIAL_MODE.to_owned());
        Self { declared: None, ids, parents: Vec::new() }
    }
}

impl Modes {
    /// Reads `Name` or `Name: Parent`.
    pub(super) fn declare(&mut self, argument: &Argument, errors: &mut Errors) {
        let declared = self.declared.get_or_insert_default();
        let mut tokens: Vec<_> = argument.tokens.clone().into_iter().collect();
        let (name, parent) = match &mut tokens[..] {
            [TokenTree::Ident(name), TokenTree::Punct(colon), TokenTree::Ident(parent)]
                if colon.as_char() == ':' =>
            {
                (&*name, Some(parent.clone()))
            }
            [_, TokenTree::Punct(colon), ..] if colon.as_char() == ':' => {
                return errors.at(argument.span, "expected `Mode: Parent`, with one parent");
            }
            _ => match argument.word(errors) {
                Some(name) => (name, None),
                None => return,
            },
        };
        let id = ModeId(self.ids.intern(name.unraw().to_string()));
        if id.index() == declared.len() + 1 {
            declared.push(name.clone());
        } else if id != ModeId(0) {
            return errors.at(name.span(), format!("mode `{name}` is declared twice"));
        }
        self.parents.extend(parent.map(|parent| (id, parent)));
    }

    pub(super) fn all(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.ids.values.len()).map(ModeId::new)
    }

    pub(super) fn find(&self, name: &Ident, errors: &mut Errors) -> Option<ModeId> {
        let word = name.unraw().to_string();
        let found = self.ids.number_of(&word).map(ModeId);
        if found.is_none() && self.ids.values.len() == 1 {
            let error = errors.new_error(name.span(), format!("unknown mode `{word}`"));
            errors.push(error.with_help(format!("declare it with `#[lex(modes({word}))]`")));
        } else if found.is_none() {
            errors.unknown(name.span(), "mode", &word, self.ids.values.iter().map(String::as_str));
        }
        found
    }

    /// Adds each rule to the modes that inherit it, where it ranks below their own.
    pub(super) fn inherit(
        &self,
        spec: &mut Spec,
        handlers: &mut Vec<Handler>,
        errors: &mut Errors,
    ) {
        let Some(lines) = self.lines(errors) else { return };
        for id in spec.rule_ids() {
            let own = std::mem::take(&mut spec.rules[id.index()].modes);
            // A line ends with its mode, so the place of the last owner in it is the rule's depth.
            let depth = |mode: ModeId| {
                lines[mode.index()].iter().rposition(|it| own.binary_search(it).is_ok())
            };
            let mut ranked: Vec<_> =
                self.all().filter_map(|mode| Some((depth(mode)?, mode))).collect();
            ranked.order_by(|&pair| pair);
            for (index, same) in ranked.chunk_by(|a, b| a.0 == b.0).enumerate() {
                if index > 0 {
                    spec.rules.push(Rule { copy_of: Some(id), ..spec.rule(id).clone() });
                    handlers.push(handlers[id.index()].clone());
                }
                let at = if index > 0 { spec.rules.len() - 1 } else { id.index() };
                spec.rules[at].rank.depth = same[0].0;
                spec.rules[at].modes = same.iter().map(|&(_, mode)| mode).collect();
            }
        }
    }

    /// By mode: those that it inherits from, the farthest first, and then itself. `None` if no mode
    /// inherits, or after a mistake.
    fn lines(&self, errors: &mut Errors) -> Option<Vec<Vec<ModeId>>> {
        const LONGEST: usize = 64;
        self.parents.first()?;
        let mut parents = vec![None; self.ids.values.len()];
        for (mode, name) in &self.parents {
            parents[mode.index()] = Some(self.find(name, errors)?);
        }
        let line = |mode| {
            std::iter::successors(Some(mode), |it: &ModeId| parents[it.index()]).take(LONGEST + 1)
        };
        for (mode, name) in &self.parents {
            let problem = match line(*mode).skip(1).position(|it| it == *mode) {
                Some(_) => "inherits from itself".to_owned(),
                None if line(*mode).count() > LONGEST
                    && line(*mode).skip(1).all(|it| line(it).skip(1).all(|up| up != it)) =>
                {
                    format!("inherits through more than {LONGEST} others")
                }
                None => continue,
            };
            errors.at(name.span(), format!("mode `{}` {problem}", self.ids.values[mode.index()]));
            return None;
        }
        Some(
            self.all()
                .map(|mode| line(mode).collect::<Vec<_>>().into_iter().rev().collect())
                .collect(),
        )
    }
}
