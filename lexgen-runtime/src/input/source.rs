//! The two kinds of input.

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// What a lexer reads: `str` or `[u8]`.
pub trait Source: sealed::Sealed {}

impl Source for str {}
impl Source for [u8] {}

pub(crate) mod sealed {
    use super::Span;

    pub trait Sealed {
        fn bytes(&self) -> &[u8];
        fn slice(&self, span: Span) -> &Self;
        fn is_boundary(&self, at: usize) -> bool;
        /// From bytes that are known to be of this kind.
        fn from_checked(bytes: &[u8]) -> &Self;
        /// A piece of a stream's text, which its buffer has checked.
        fn piece(text: &[u8], span: Span) -> &Self;
    }
}

impl sealed::Sealed for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span]
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }

    #[inline]
    fn from_checked(bytes: &[u8]) -> &Self {
        if bytes.is_empty() { "" } else { core::str::from_utf8(bytes).unwrap_or_default() }
    }

    #[inline(always)]
    fn piece(text: &[u8], span: Span) -> &Self {
        #[cfg(feature = "safe")]
        return Self::from_checked(&text[span]);
        #[cfg(not(feature = "safe"))]
        #[allow(unsafe_code)]
        // SAFETY: a buffer for text shows only what it has found to be UTF-8.
        &(unsafe { core::str::from_utf8_unchecked(text) })[span]
    }
}

impl sealed::Sealed for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span]
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    #[inline]
    fn from_checked(bytes: &[u8]) -> &Self {
        bytes
    }

    #[inline(always)]
    fn piece(text: &[u8], span: Span) -> &Self {
        &text[span]
    }
}
