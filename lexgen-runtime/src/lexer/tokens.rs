//! The tokens of a whole input, as a parser wants them.

use alloc::vec::Vec;
use core::{fmt, slice};

use super::source::sealed::Sealed;
use super::{Item, Lex, Lexer, Span};

/// The tokens of a whole input, made by [`Lex::tokenize`].
///
/// Tokens and spans lie in separate arrays, so a token without fields takes nine bytes. Errors
/// keep their place among the tokens.
pub struct Tokens<'s, T: Lex<'s>> {
    source: &'s T::Source,
    /// One, unless threads made them: joining their parts would cost what they gained.
    parts: Vec<Part<T, T::Error>>,
    len: usize,
}

pub(super) struct Part<T, E> {
    /// `None` stands for an error.
    kinds: Vec<Option<T>>,
    /// The low 32 bits of each start and end.
    offsets: Vec<[u32; 2]>,
    /// The other bits, of the spans that have any. Sorted by index, like `errors`.
    high_offsets: Vec<(usize, [u32; 2])>,
    errors: Vec<(usize, E)>,
    /// How many of the first tokens don't count.
    dropped: usize,
    /// The index among all tokens of the first that does.
    first: usize,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Collects every remaining token, as [`Lex::tokenize`] does.
    pub fn tokenize_remainder(&mut self) -> Tokens<'s, T> {
        let mut tokens = Tokens::new(self.source);
        tokens.append(self.tokenize_until(usize::MAX).0, 0);
        tokens
    }

    /// Like `scan_until`.
    pub(super) fn tokenize_until(&mut self, limit: usize) -> (Part<T, T::Error>, bool) {
        /// Source code has a token in every five to ten bytes.
        const BYTES_PER_TOKEN: usize = 4;
        const MOST_RESERVED: usize = 1 << 16;
        let len = limit.min(self.source.bytes().len()).saturating_sub(self.end);
        let mut part = Part::with_capacity((len / BYTES_PER_TOKEN + 8).min(MOST_RESERVED));
        let has_more = self.scan_until(limit, None, |item, span| part.push(item, span));
        (part, has_more)
    }
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    pub(super) fn new(source: &'s T::Source) -> Self {
        Self { source, parts: Vec::new(), len: 0 }
    }

    /// Adds all but the first `dropped` tokens of `part`.
    pub(super) fn append(&mut self, part: Part<T, T::Error>, dropped: usize) {
        if part.len() > dropped {
            let first = self.len;
            self.len += part.len() - dropped;
            self.parts.push(Part { dropped, first, ..part });
        }
    }

    /// The number of tokens, errors included.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether the input held only skipped text.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The token or error at `index`, or `None` past the end.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Result<&T, &T::Error>> {
        self.locate(index).map(|(part, index)| part.item(index, &part.kinds[index]))
    }

    /// The span of the token at `index`. Past the end it is the empty span at the end of input.
    #[inline]
    pub fn span(&self, index: usize) -> Span {
        let len = self.source.bytes().len();
        self.locate(index).map_or(len..len, |(part, index)| part.span(index, part.offsets[index]))
    }

    /// The text of the token at `index`, empty past the end.
    #[inline]
    pub fn slice(&self, index: usize) -> &'s T::Source {
        self.source.slice(self.span(index))
    }

    /// Each token or error with its span.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (Result<&T, &T::Error>, Span)> + Clone {
        Iter { rest: self.parts.iter(), part: None, index: 0 }
    }

    /// Each error with its index.
    pub fn errors(&self) -> impl Iterator<Item = (usize, &T::Error)> {
        self.parts.iter().flat_map(|part| {
            let errors = part.errors.iter();
            errors.filter_map(|(index, error)| {
                Some((part.first + index.checked_sub(part.dropped)?, error))
            })
        })
    }

    #[inline]
    fn locate(&self, index: usize) -> Option<(&Part<T, T::Error>, usize)> {
        let part = match &self.parts[..] {
            _ if index >= self.len => return None,
            [only] => only,
            parts => &parts[parts.partition_point(|part| part.first <= index) - 1],
        };
        Some((part, index - part.first + part.dropped))
    }
}

impl<'s, T: Lex<'s, Error: fmt::Debug> + fmt::Debug> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T, E> Part<T, E> {
    pub fn with_capacity(tokens: usize) -> Self {
        let (kinds, offsets) = (Vec::with_capacity(tokens), Vec::with_capacity(tokens));
        Self { kinds, offsets, high_offsets: Vec::new(), errors: Vec::new(), dropped: 0, first: 0 }
    }

    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    #[inline(always)]
    pub fn push<'s>(&mut self, item: Item<'s, T>, span: Span)
    where
        T: Lex<'s, Error = E>,
    {
        let (start, end) = (span.start as u64, span.end as u64);
        if (start | end) >> 32 != 0 {
            push_rarely(
                &mut self.high_offsets,
                (self.kinds.len(), [(start >> 32) as u32, (end >> 32) as u32]),
            );
        }
        self.offsets.push([start as u32, end as u32]);
        match item {
            Ok(token) => self.kinds.push(Some(token)),
            Err(error) => {
                push_rarely(&mut self.errors, (self.kinds.len(), error));
                push_rarely(&mut self.kinds, None);
            }
        }
    }

    #[inline(always)]
    fn item<'a>(&'a self, index: usize, kind: &'a Option<T>) -> Result<&'a T, &'a E> {
        kind.as_ref().ok_or_else(|| find(&self.errors, index).expect("every error is listed"))
    }

    #[inline(always)]
    fn span(&self, index: usize, low: [u32; 2]) -> Span {
        if self.high_offsets.is_empty() {
            return low[0] as usize..low[1] as usize;
        }
        let high = find(&self.high_offsets, index).unwrap_or(&[0; 2]);
        let offset = |side: usize| (u64::from(high[side]) << 32 | u64::from(low[side])) as usize;
        offset(0)..offset(1)
    }
}

#[cold]
fn push_rarely<V>(list: &mut Vec<V>, value: V) {
    list.push(value);
}

#[cold]
fn find<V>(sorted: &[(usize, V)], index: usize) -> Option<&V> {
    Some(&sorted[sorted.binary_search_by_key(&index, |entry| entry.0).ok()?].1)
}

/// Written out, since a `flat_map` in a `for` loop costs as much as the lexing did.
struct Iter<'a, T, E> {
    rest: slice::Iter<'a, Part<T, E>>,
    part: Option<&'a Part<T, E>>,
    index: usize,
}

impl<'a, T, E> Iterator for Iter<'a, T, E> {
    type Item = (Result<&'a T, &'a E>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let part = match self.part {
            Some(part) if self.index < part.len() => part,
            _ => {
                let part = self.rest.next()?;
                (self.part, self.index) = (Some(part), part.dropped);
                part
            }
        };
        let index = self.index;
        self.index += 1;
        Some((part.item(index, &part.kinds[index]), part.span(index, part.offsets[index])))
    }
}

impl<T, E> Clone for Iter<'_, T, E> {
    fn clone(&self) -> Self {
        Self { rest: self.rest.clone(), ..*self }
    }
}
