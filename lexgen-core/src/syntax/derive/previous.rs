//! `after` and `not_after`. Each mode is copied for each kind of token before that they tell apart.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::{Errors, Handler};
use crate::spec::{Mode, ModeId, Spec};
use crate::util::hash::Interner;

/// The runtime keeps an offset among them in sixteen bits, and each costs a start state.
const MOST_MODES: usize = 1 << 12;

/// A rule's `after(…)`, or its `not_after(…)`.
#[derive(Clone)]
pub struct After {
    pub variants: Vec<Ident>,
    pub is_negated: bool,
}

/// Copies the modes, and puts each rule into the copies where it applies. `variants` are the
/// enum's. Returns for each of them how far it moves the next token's entry from its mode's own.
pub(super) fn split_modes(
    spec: &mut Spec,
    handlers: &[Handler],
    variants: &[String],
    errors: &mut Errors,
) -> Vec<usize> {
    let asking: Vec<_> = handlers.iter().filter_map(|it| it.after.as_ref()).collect();
    // By variant: the asking rules that name it.
    let mut named_by = vec![Vec::new(); variants.len()];
    for (index, after) in asking.iter().enumerate() {
        for name in &after.variants {
            let word = name.unraw().to_string();
            match variants.iter().position(|it| *it == word) {
                Some(variant) => named_by[variant].push(index),
                None => {
                    errors.unknown(name.span(), "variant", &word, variants.iter().map(|it| &**it));
                    // Or the rule would be reported too, for never applying.
                    return vec![0; variants.len()];
                }
            }
        }
    }
    let (mut kinds, declared) = (Interner::default(), spec.modes.len());
    kinds.intern(Vec::new());
    let kind_of: Vec<_> = named_by.into_iter().map(|it| kinds.intern(it) as usize).collect();
    if kinds.values.len() > 1 && kinds.values.len() * declared > MOST_MODES {
        let message = format!("modes times kinds of token before come to more than {MOST_MODES}");
        errors.at(asking[0].variants[0].span(), message);
        return vec![0; variants.len()];
    }
    for kind in 1..kinds.values.len() {
        let members = variants.iter().zip(&kind_of).filter(|(_, it)| **it == kind);
        let after: Vec<_> = members.map(|(name, _)| name.clone()).collect();
        for mode in 0..declared {
            spec.modes.push(Mode { after: after.clone(), ..spec.modes[mode].clone() });
        }
    }
    let mut index = 0;
    for (rule, handler) in spec.rules.iter_mut().zip(handlers).filter(|_| !asking.is_empty()) {
        let applies = |&kind: &usize| {
            let is_named = kinds.values[kind].contains(&index);
            handler.after.as_ref().is_none_or(|after| is_named != after.is_negated)
        };
        let own = std::mem::take(&mut rule.modes);
        for kind in (0..kinds.values.len()).filter(applies) {
            rule.modes.extend(own.iter().map(|mode| ModeId::new(kind * declared + mode.index())));
        }
        rule.action.moves_entry = handler.variant.map(|variant| kind_of[variant] * declared);
        index += usize::from(handler.after.is_some());
    }
    kind_of.into_iter().map(|kind| kind * declared).collect()
}
