//! The parts of the runtime that only some specs use.

use crate::spec::{Recovery, Spec};
use crate::tables::OwnedTables;
use crate::tables::closers::Delimiters;

/// Those in use, by the names that the runtime gives to `lexgen_omit`.
#[derive(Clone, Debug, Default)]
pub struct Parts(pub Vec<&'static str>);

impl Parts {
    pub(super) fn of(spec: &Spec, tables: &OwnedTables) -> Self {
        let has_groups = spec.rules.iter().any(|rule| !rule.captures.is_empty())
            || tables.closers.iter().any(|closer| closer.fence.is_some());
        let uses = [
            ("text", tables.is_text),
            ("keywords", !tables.keywords.is_empty()),
            ("choices", !tables.choice_lists.bytes.is_empty()),
            ("cuts", !tables.cuts.bytes.is_empty()),
            ("closers", !tables.closers.is_empty()),
            (
                "patterns",
                tables.closers.iter().any(|it| matches!(it.delimiters, Delimiters::Pattern { .. })),
            ),
            ("unmatched", spec.recovery != Recovery::Symbol || !tables.fallbacks.bytes.is_empty()),
            ("groups", has_groups),
        ];
        Self(uses.into_iter().filter_map(|(name, is_used)| is_used.then_some(name)).collect())
    }
}
