//! A rule's closer in the form that the runtime searches for.

#[cfg(feature = "analysis")]
use lexgen_runtime::__private as runtime;

use crate::spec::{Closer, Encoding, Rule};
use crate::tables::Packed;
use crate::tables::groups::{GroupsError, OwnedGroups};

#[derive(Clone, Debug)]
pub enum OwnedCloser {
    Nested {
        open: Vec<u8>,
        close: Vec<u8>,
    },
    /// `fence` finds the opener's first group, if the closer repeats it.
    Fenced {
        text: Vec<u8>,
        gaps: Packed,
        fence: Option<Box<OwnedGroups>>,
    },
}

impl OwnedCloser {
    pub fn of(rule: &Rule, encoding: Encoding) -> Result<Option<Self>, GroupsError> {
        let parts = match rule.closer.clone() {
            None => return Ok(None),
            Some(Closer::Nested { open, close }) => return Ok(Some(Self::Nested { open, close })),
            Some(Closer::Fenced { parts }) => parts,
        };
        let (mut text, mut gaps) = (Vec::new(), Vec::new());
        for part in parts {
            text.extend(part);
            gaps.push(text.len() as u32);
        }
        gaps.pop();
        let first_group = || {
            OwnedGroups::new(&rule.pattern, encoding, 1, &|number, _| (number == 1).then_some(0))
        };
        let fence = (!gaps.is_empty()).then(first_group).transpose()?.map(Box::new);
        Ok(Some(Self::Fenced { text, gaps: Packed::new(&gaps), fence }))
    }

    #[cfg(feature = "analysis")]
    pub fn view(&self) -> runtime::Closer<'_> {
        match self {
            Self::Nested { open, close } => runtime::Closer::Nested { open, close },
            Self::Fenced { text, gaps, .. } => runtime::Closer::Fenced { text, gaps: gaps.cells() },
        }
    }

    /// Starts the search that follows `opener`.
    #[cfg(feature = "analysis")]
    pub fn search(&self, opener: &[u8]) -> runtime::Closing {
        let fence = match self {
            Self::Fenced { fence: Some(groups), .. } => {
                runtime::fence(&groups.view(), opener, &mut vec![0; groups.view().scratch_len()])
            }
            _ => 0..0,
        };
        runtime::Closing::new(self.view(), opener, fence)
    }
}
