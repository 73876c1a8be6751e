//! What finishes a token once the automaton has matched it: a closer, and the groups to read.

use super::closers::OwnedCloser;
use super::groups::{GroupsError, OwnedGroups};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Encoding, Rule};

#[derive(Clone, Debug, Default)]
pub struct Finisher {
    pub closer: Option<OwnedCloser>,
    pub groups: Option<OwnedGroups>,
}

impl Finisher {
    pub fn of(rule: &Rule, encoding: Encoding) -> Result<Self, Diagnostic> {
        let report = |error| report(rule, error);
        let names = &rule.captures;
        let index = |_, group: Option<&str>| names.iter().position(|name| Some(&**name) == group);
        let groups = || OwnedGroups::new(&rule.pattern, encoding, names.len(), &index);
        Ok(Self {
            groups: (!names.is_empty()).then(groups).transpose().map_err(report)?,
            closer: OwnedCloser::of(rule, encoding).map_err(report)?,
        })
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
