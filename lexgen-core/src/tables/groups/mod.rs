//! Builds the tables with which the runtime finds a rule's groups in a token.

#[cfg(test)]
mod tests;

use lexgen_runtime::__private::Groups;

use super::Packed;
use super::paths::{OwnedPaths, marked_slot, slot_mark};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Encoding, Pattern, Rule};

/// The search's scratch space lies on the stack, and is this many words at most.
const MOST_SCRATCH: usize = 16 << 10;

/// The fields of [`Groups`].
#[derive(Clone, Debug)]
pub struct OwnedGroups {
    pub slots: usize,
    pub distances: Packed,
    pub paths: OwnedPaths,
    pub looks_around: bool,
}

impl OwnedGroups {
    /// The rule's `captures`, if it has any.
    pub fn captures(rule: &Rule, encoding: Encoding) -> Result<Option<Self>, Diagnostic> {
        let names = &rule.captures;
        let index = |_, group: Option<&str>| names.iter().position(|name| Some(&**name) == group);
        let groups = || Self::new(&rule.pattern, encoding, names.len(), &index);
        (!names.is_empty()).then(|| groups().ok_or_else(|| too_large(rule))).transpose()
    }

    pub fn first(rule: &Rule, encoding: Encoding) -> Result<Self, Diagnostic> {
        Self::new(&rule.pattern, encoding, 1, &|number, _| (number == 1).then_some(0))
            .ok_or_else(|| too_large(rule))
    }

    /// `index` numbers the wanted groups from 0 to `count`, given a group's number and name.
    fn new(
        pattern: &Pattern,
        encoding: Encoding,
        count: usize,
        index: &dyn Fn(u32, Option<&str>) -> Option<usize>,
    ) -> Option<Self> {
        let mut parts = Vec::new();
        flatten(marked(pattern, index), &mut parts);
        // At either end of the token, an anchor that every match passes can't choose between them.
        for _ in 0..2 {
            let mut is_at_end = true;
            parts.retain(|part| {
                is_at_end &= !part.nodes().any(|node| matches!(node, Pattern::Set(_)));
                !is_at_end || part.nodes().any(|node| marked_slot(node).is_some())
            });
            parts.reverse();
        }
        let (slots, distances) = (2 * count, distances(&parts, encoding, 2 * count));
        let is_anchor = |node: &Pattern| {
            matches!(node, Pattern::Behind(_) | Pattern::Ahead(_)) && marked_slot(node).is_none()
        };
        let looks_around =
            distances.is_none() && parts.iter().flat_map(Pattern::nodes).any(is_anchor);
        let paths = match distances {
            Some(_) => OwnedPaths::none(encoding),
            None => OwnedPaths::new(Pattern::Concat(parts), encoding)?,
        };
        let distances = Packed::new(&distances.unwrap_or_default());
        Some(Self { slots, distances, paths, looks_around })
            .filter(|it| it.view().scratch_len() <= MOST_SCRATCH)
    }

    pub fn view(&self) -> Groups<'_> {
        let Self { slots, looks_around, .. } = *self;
        Groups { slots, distances: self.distances.cells(), paths: self.paths.view(), looks_around }
    }
}

fn too_large(rule: &Rule) -> Diagnostic {
    Diagnostic::error(rule.location, "this pattern is too large for its groups to be read")
        .with_help("use smaller counted repeats, or take the match apart in a callback")
}

/// The pattern without groups, and with a mark on each side of those that are wanted.
fn marked(pattern: &Pattern, index: &dyn Fn(u32, Option<&str>) -> Option<usize>) -> Pattern {
    let all = |parts: &[Pattern]| parts.iter().map(|part| marked(part, index)).collect();
    match pattern {
        Pattern::Group { pattern, number, name } => match index(*number, name.as_deref()) {
            Some(group) => Pattern::Concat(vec![
                slot_mark(2 * group),
                marked(pattern, index),
                slot_mark(2 * group + 1),
            ]),
            None => marked(pattern, index),
        },
        Pattern::Concat(parts) => Pattern::Concat(all(parts)),
        Pattern::Alternation(parts) => Pattern::Alternation(all(parts)),
        &Pattern::Repeat { ref pattern, min, max, is_lazy } => {
            Pattern::Repeat { pattern: Box::new(marked(pattern, index)), min, max, is_lazy }
        }
        other => other.clone(),
    }
}

fn flatten(pattern: Pattern, parts: &mut Vec<Pattern>) {
    match pattern {
        Pattern::Concat(inner) => inner.into_iter().for_each(|part| flatten(part, parts)),
        other => parts.push(other),
    }
}

/// Each slot's distance from one end of the token, if the pattern fixes them all.
fn distances(parts: &[Pattern], encoding: Encoding, slots: usize) -> Option<Vec<u32>> {
    let byte_len = |part: &Pattern| {
        let is_wide = |node: &Pattern| matches!(node, Pattern::Set(set) if set.ranges().last().is_some_and(|range| range.1 > 0x7F));
        part.fixed_length().filter(|_| encoding == Encoding::Bytes || !part.nodes().any(is_wide))
    };
    let total = |parts: &[Pattern]| {
        parts.iter().try_fold(0u32, |sum, part| sum.checked_add(byte_len(part)?))?.checked_mul(2)
    };
    let marks = parts.iter().flat_map(Pattern::nodes).filter_map(marked_slot).count();
    let distance = |slot| {
        let at = parts.iter().position(|part| marked_slot(part) == Some(slot))?;
        total(&parts[..at]).or_else(|| Some(total(&parts[at..])? + 1))
    };
    (0..slots as u32).map(|slot| distance(slot).filter(|_| marks == slots)).collect()
}
