//! The tokens of a whole input, as a parser wants them.

use alloc::vec::Vec;

use super::source::sealed::Sealed;
use super::{Lex, Lexer, Span};

/// The tokens of a whole input, made by [`Lex::tokenize`].
///
/// Tokens and spans lie in separate arrays, so a token without fields takes nine bytes. Errors
/// keep their place among the tokens.
pub struct Tokens<'s, T: Lex<'s>> {
    source: &'s T::Source,
    /// `None` stands for an error.
    kinds: Vec<Option<T>>,
    /// The low 32 bits of each start and end.
    offsets: Vec<[u32; 2]>,
    /// Empty below 4 GiB. Otherwise the high bits, beside `offsets`.
    high_offsets: Vec<[u32; 2]>,
    /// Sorted by index.
    errors: Vec<(usize, T::Error)>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Collects every remaining token, as [`Lex::tokenize`] does.
    pub fn tokenize_remainder(&mut self) -> Tokens<'s, T> {
        let mut tokens = Tokens::new(self.source);
        let is_huge = u32::try_from(self.source.bytes().len()).is_err();
        self.scan_remainder(|token, span| {
            let index = tokens.kinds.len();
            tokens.kinds.push(token.map_err(|error| tokens.errors.push((index, error))).ok());
            let span = [span.start as u64, span.end as u64];
            tokens.offsets.push(span.map(|offset| offset as u32));
            if is_huge {
                tokens.high_offsets.push(span.map(|offset| (offset >> 32) as u32));
            }
        });
        tokens
    }
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    fn new(source: &'s T::Source) -> Self {
        let (kinds, offsets, high_offsets, errors) = Default::default();
        Self { source, kinds, offsets, high_offsets, errors }
    }

    /// The number of tokens, errors included.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether the input held only skipped text.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// The token or error at `index`, or `None` past the end.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Result<&T, &T::Error>> {
        Some(self.kinds.get(index)?.as_ref().ok_or_else(|| {
            &self.errors[self.errors.partition_point(|&(place, _)| place < index)].1
        }))
    }

    /// The span of the token at `index`. Past the end it is the empty span at the end of input.
    #[inline]
    pub fn span(&self, index: usize) -> Span {
        let len = self.source.bytes().len();
        let Some(low) = self.offsets.get(index) else { return len..len };
        let high = self.high_offsets.get(index).unwrap_or(&[0; 2]);
        let offset = |side: usize| (u64::from(high[side]) << 32 | u64::from(low[side])) as usize;
        offset(0)..offset(1)
    }

    /// The text of the token at `index`, empty past the end.
    #[inline]
    pub fn slice(&self, index: usize) -> &'s T::Source {
        self.source.slice(self.span(index))
    }

    /// Each token or error with its span.
    pub fn iter(&self) -> impl Iterator<Item = (Result<&T, &T::Error>, Span)> {
        (0..self.len()).filter_map(|index| Some((self.get(index)?, self.span(index))))
    }

    /// Each error with its index.
    pub fn errors(&self) -> impl ExactSizeIterator<Item = (usize, &T::Error)> {
        self.errors.iter().map(|(index, error)| (*index, error))
    }
}
