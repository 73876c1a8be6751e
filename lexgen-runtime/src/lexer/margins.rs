//! The text next to a token, which a stream's callback is otherwise not shown.

use super::{Lex, Lexer};
use crate::input::source::sealed::Sealed;

const LEN: usize = 4;

#[derive(Clone, Copy, Default)]
pub(crate) struct Margins {
    before: Margin,
    after: Margin,
}

#[derive(Clone, Copy, Default)]
struct Margin {
    bytes: [u8; LEN],
    len: u8,
}

impl Margins {
    #[inline]
    pub fn new(before: &[u8], after: &[u8]) -> Self {
        let margin = |whole: Option<&[u8; LEN]>, short: &[u8]| match whole {
            Some(&bytes) => Margin { bytes, len: LEN as u8 },
            None => {
                let bytes = core::array::from_fn(|index| short.get(index).copied().unwrap_or(0));
                Margin { bytes, len: short.len() as u8 }
            }
        };
        Self {
            before: margin(before.last_chunk(), before),
            after: margin(after.first_chunk(), after),
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn is_in_stream(&self) -> bool {
        self.margins.is_some()
    }

    /// The input before the current token and after it, or at least four bytes of each.
    #[inline]
    pub(super) fn neighbours(&self) -> [&[u8]; 2] {
        match &self.margins {
            Some(Margins { before, after }) => [before, after].map(|it| &it.bytes[..it.len.into()]),
            None => [&self.source.bytes()[..self.start], &self.source.bytes()[self.end..]],
        }
    }
}
