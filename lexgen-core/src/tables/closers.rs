//! A rule's closer in the form that the runtime searches for.

#[cfg(feature = "analysis")]
use lexgen_runtime::__private as runtime;

use super::groups::OwnedGroups;
use super::paths::OwnedPaths;
use super::{ActionIds, Packed};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Closer, Encoding, Rule, Spec};
use crate::util::sort::SharedSort;

pub struct OwnedCloser {
    pub action: u32,
    pub name: String,
    pub delimiters: Delimiters,
    /// Finds the opener's first group, if the closer repeats it.
    pub fence: Option<OwnedGroups>,
}

pub enum Delimiters {
    Nested { open: Vec<u8>, close: Vec<u8> },
    Fenced { text: Vec<u8>, gaps: Packed },
    Pattern { paths: OwnedPaths, folds: bool },
}

pub(super) fn of(spec: &Spec, actions: &ActionIds) -> Result<Vec<OwnedCloser>, Diagnostic> {
    let mut closers = Vec::new();
    for id in spec.rule_ids() {
        let rule = spec.rule(id);
        if let Some(closer) = &rule.closer {
            closers.push(OwnedCloser::new(rule, closer, actions.of(id), spec.encoding)?);
        }
    }
    closers.order_by(|closer| closer.action);
    Ok(closers)
}

impl OwnedCloser {
    fn new(
        rule: &Rule,
        closer: &Closer,
        action: u32,
        encoding: Encoding,
    ) -> Result<Self, Diagnostic> {
        let delimiters = match closer.clone() {
            Closer::Nested { open, close } => Delimiters::Nested { open, close },
            Closer::Fenced { parts } => {
                let (mut text, mut gaps) = (Vec::new(), Vec::new());
                for part in parts {
                    text.extend(part);
                    gaps.push(text.len() as u32);
                }
                gaps.pop();
                Delimiters::Fenced { text, gaps: Packed::new(&gaps) }
            }
            Closer::Pattern { pattern, folds } => {
                let too_large =
                    || Diagnostic::error(rule.location, "this rule's closer is too large");
                Delimiters::Pattern {
                    paths: OwnedPaths::new(pattern, encoding).ok_or_else(too_large)?,
                    folds,
                }
            }
        };
        let fence = closer.has_fence().then(|| OwnedGroups::first(rule, encoding)).transpose()?;
        let name = rule.display_name.as_ref().unwrap_or(&rule.name).clone();
        Ok(Self { action, name, delimiters, fence })
    }

    pub fn looks_around(&self) -> bool {
        self.fence.as_ref().is_some_and(|groups| groups.looks_around)
    }

    #[cfg(feature = "analysis")]
    pub fn view(&self) -> runtime::Closer<'_> {
        let delimiters = match &self.delimiters {
            Delimiters::Nested { open, close } => runtime::Delimiters::Nested { open, close },
            Delimiters::Fenced { text, gaps } => {
                runtime::Delimiters::Fenced { text, gaps: gaps.cells() }
            }
            Delimiters::Pattern { paths, folds } => {
                runtime::Delimiters::Pattern { paths: paths.view(), folds: *folds }
            }
        };
        runtime::Closer { name: &self.name, delimiters, looks_around: self.looks_around() }
    }
}
