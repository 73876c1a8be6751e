//! The tokens of a whole input, as a parser wants them.

mod iter;

use alloc::vec::Vec;
use core::{fmt, mem};

use super::{Lex, Lexer, Span};
use crate::input::source::sealed::Sealed;
use crate::search::Automaton;

/// The tokens of a whole input, made by [`Lex::tokenize`].
///
/// A token without fields takes eight bytes with its span. Errors keep their place among the
/// tokens.
pub struct Tokens<'s, T: Lex<'s>> {
    source: &'s T::Source,
    /// Where the text before the first token starts.
    start: usize,
    first: Part<T, T::Error>,
    /// Empty unless threads made the tokens: joining their parts would cost what they gained.
    rest: Vec<Part<T, T::Error>>,
    len: usize,
}

pub(crate) struct Part<T, E> {
    entries: Vec<Entry<T>>,
    rare: Rare<E>,
    /// How many of the first entries don't count.
    dropped: usize,
    /// The index among all tokens of the first that does.
    first: usize,
}

/// What doesn't fit an entry, sorted by the entry's index.
struct Rare<E> {
    wide_spans: Vec<(usize, Span)>,
    errors: Vec<(usize, E)>,
}

impl<E> Rare<E> {
    const NONE: Self = Self { wide_spans: Vec::new(), errors: Vec::new() };
}

struct Entry<T> {
    /// `None` stands for an error.
    token: Option<T>,
    start: u32,
    len: u16,
}

/// The length of an entry whose span is among the `wide_spans`.
const WIDE: u16 = u16::MAX;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Collects every remaining token, as [`Lex::tokenize`] does.
    pub fn tokenize_remainder(&mut self) -> Tokens<'s, T> {
        let is_new = self.end == T::Automaton::TABLES.first_offset(self.source.bytes());
        let mut tokens =
            Tokens { start: if is_new { 0 } else { self.end }, ..Tokens::new(self.source) };
        tokens.append(self.tokenize_until(usize::MAX).0, 0);
        tokens
    }

    /// Like `scan_until`.
    pub(crate) fn tokenize_until(&mut self, limit: usize) -> (Part<T, T::Error>, bool) {
        /// Source code has a token in every five to ten bytes.
        const BYTES_PER_TOKEN: usize = 4;
        const MOST_RESERVED_BYTES: usize = 1 << 26;
        let len = limit.min(self.source.bytes().len()).saturating_sub(self.end);
        let most = MOST_RESERVED_BYTES / size_of::<Entry<T>>();
        // Apart from the rest, so that its length can stay in a register.
        let mut entries = Vec::with_capacity((len / BYTES_PER_TOKEN + 16).min(most));
        let mut rare = Rare::NONE;
        let has_more = self.scan_until(
            limit,
            None,
            #[inline(always)]
            |item, span| push(&mut entries, &mut rare, item, span),
        );
        let part = Part { entries, rare, dropped: 0, first: 0 };
        (part, has_more)
    }
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    pub(crate) fn new(source: &'s T::Source) -> Self {
        Self { source, start: 0, first: Part::new(), rest: Vec::new(), len: 0 }
    }

    /// Adds all but the first `dropped` tokens of `part`.
    pub(crate) fn append(&mut self, part: Part<T, T::Error>, dropped: usize) {
        let part = Part { dropped, first: self.len, ..part };
        self.len += part.len() - dropped;
        if part.first == 0 {
            self.first = part;
        } else if part.first < self.len {
            self.rest.push(part);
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
        self.locate(index).map(|(part, index)| part.item(&part.entries[index]))
    }

    /// The span of the token at `index`. Past the end it is the empty span at the end of input.
    #[inline]
    pub fn span(&self, index: usize) -> Span {
        let len = self.source.bytes().len();
        self.locate(index).map_or(len..len, |(part, index)| part.span(&part.entries[index]))
    }

    /// The byte range between a token and the one before it: what was skipped. For
    /// [`len`](Self::len) it is what follows the last token.
    #[inline]
    pub fn gap(&self, index: usize) -> Span {
        let end = self.span(index).start;
        index.checked_sub(1).map_or(self.start, |before| self.span(before).end).min(end)..end
    }

    /// The text of the token at `index`, empty past the end.
    #[inline]
    pub fn slice(&self, index: usize) -> &'s T::Source {
        self.source.slice(self.span(index))
    }

    /// Each token or error with its span.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (Result<&T, &T::Error>, Span)> + Clone {
        self.into_iter()
    }

    /// Each error with its index.
    pub fn errors(&self) -> impl Iterator<Item = (usize, &T::Error)> {
        [&self.first].into_iter().chain(&self.rest).flat_map(|part| {
            let errors = part.rare.errors.iter();
            errors.filter_map(|(index, error)| {
                Some((part.first + index.checked_sub(part.dropped)?, error))
            })
        })
    }

    #[inline]
    fn locate(&self, index: usize) -> Option<(&Part<T, T::Error>, usize)> {
        let part = match self.rest.partition_point(|part| part.first <= index) {
            _ if index >= self.len => return None,
            0 => &self.first,
            after => &self.rest[after - 1],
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
    #[inline]
    pub fn new() -> Self {
        Self { entries: Vec::new(), rare: Rare::NONE, dropped: 0, first: 0 }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[cfg(feature = "rayon")]
    pub fn push(&mut self, item: Result<T, E>, span: Span) {
        push(&mut self.entries, &mut self.rare, item, span);
    }

    fn counted(&self) -> &[Entry<T>] {
        &self.entries[self.dropped..]
    }

    #[inline(always)]
    fn item<'a>(&'a self, entry: &'a Entry<T>) -> Result<&'a T, &'a E> {
        entry.token.as_ref().ok_or_else(|| self.listed(&self.rare.errors, entry))
    }

    #[inline(always)]
    fn span(&self, entry: &Entry<T>) -> Span {
        match entry.len {
            WIDE => self.listed(&self.rare.wide_spans, entry).clone(),
            len => entry.start as usize..entry.start as usize + usize::from(len),
        }
    }

    /// What `list` holds for one of this part's entries.
    #[cold]
    fn listed<'a, V>(&self, list: &'a [(usize, V)], entry: &Entry<T>) -> &'a V {
        let offset = core::ptr::from_ref(entry).addr() - self.entries.as_ptr().addr();
        &list[list.partition_point(|&(index, _)| index < offset / size_of::<Entry<T>>())].1
    }
}

#[inline(always)]
fn push<T, E>(entries: &mut Vec<Entry<T>>, rare: &mut Rare<E>, item: Result<T, E>, span: Span) {
    let len = span.end.wrapping_sub(span.start);
    match (item, u32::try_from(span.start)) {
        (Ok(token), Ok(start)) if len < WIDE.into() && entries.len() != entries.capacity() => {
            entries.push(Entry { token: Some(token), start, len: len as u16 });
        }
        // By value, since a vector whose address is passed on lives in memory.
        (item, _) => *entries = push_slowly(mem::take(entries), rare, item, span),
    }
}

#[cold]
#[inline(never)]
fn push_slowly<T, E>(
    mut entries: Vec<Entry<T>>,
    rare: &mut Rare<E>,
    item: Result<T, E>,
    span: Span,
) -> Vec<Entry<T>> {
    let index = entries.len();
    let token = item.map_err(|error| rare.errors.push((index, error))).ok();
    rare.wide_spans.push((index, span));
    entries.push(Entry { token, start: 0, len: WIDE });
    entries
}
