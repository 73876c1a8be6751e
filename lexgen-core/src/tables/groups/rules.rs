//! The groups that a rule reads: for its variant's fields, or for its closer.

use super::{GroupsError, OwnedGroups};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Encoding, Rule};

impl OwnedGroups {
    /// The rule's `captures`, if it has any.
    pub fn captures(rule: &Rule, encoding: Encoding) -> Result<Option<Self>, Diagnostic> {
        let names = &rule.captures;
        let index = |_, group: Option<&str>| names.iter().position(|name| Some(&**name) == group);
        let groups = || Self::new(&rule.pattern, encoding, names.len(), &index);
        (!names.is_empty()).then(groups).transpose().map_err(|error| report(rule, error))
    }

    pub fn first(rule: &Rule, encoding: Encoding) -> Result<Self, Diagnostic> {
        Self::new(&rule.pattern, encoding, 1, &|number, _| (number == 1).then_some(0))
            .map_err(|error| report(rule, error))
    }
}

fn report(rule: &Rule, error: GroupsError) -> Diagnostic {
    let (message, help) = match error {
        GroupsError::InnerAnchor => (
            "an anchor inside an alternative or a repeat can't be combined with groups that are read",
            "move it to an end of the pattern, use `followed_by`, or give each alternative its own rule",
        ),
        GroupsError::TooLarge => (
            "this pattern is too large for its groups to be read",
            "use smaller counted repeats, or take the match apart in a callback",
        ),
    };
    Diagnostic::error(rule.location, message).with_help(help)
}
