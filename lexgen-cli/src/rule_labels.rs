//! The numbers and names that listings give to rules.

use lexgen_core::__private::spec::RuleId;

/// The name of rule 0.
pub const NO_RULE: &str = "<none>";

/// From 1, and 0 for no rule.
pub fn number(rule: Option<RuleId>) -> usize {
    rule.map_or(0, |rule| rule.index() + 1)
}

/// The width to pad the names to. A very long one sticks out instead.
pub fn column_width<'a>(names: impl Iterator<Item = &'a str>) -> usize {
    const WIDEST: usize = 28;
    names.map(|name| name.chars().count()).fold(0, usize::max).min(WIDEST)
}
