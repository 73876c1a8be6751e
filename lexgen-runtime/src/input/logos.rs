//! The input as `lexgen-logos` shows it. It lies here since all `unsafe` does.

#![cfg_attr(not(feature = "safe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// What a lexer reads: `str` or `[u8]`.
#[allow(clippy::len_without_is_empty, reason = "logos has none")]
pub trait Source {
    /// A piece of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if all of it is there.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The piece at `range`, if that lies inside and cuts no character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Like [`slice`](Self::slice), without the checks.
    ///
    /// # Safety
    ///
    /// `slice` must succeed for this range.
    #[cfg(not(feature = "safe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// Whether a piece can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first place from `index` on where a piece can start or end.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }
}

macro_rules! sources {
    ($($source:ty: $is_boundary:expr,)*) => {$(
        impl Source for $source {
            type Slice<'a> = &'a Self;

            #[inline]
            fn len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                let bytes: &[u8] = self.as_ref();
                let bytes = bytes.get(offset..)?.get(..C::SIZE)?;
                #[cfg(feature = "safe")]
                return C::from_slice(bytes);
                // SAFETY: `SIZE` bytes lie there for `'a`.
                #[cfg(not(feature = "safe"))]
                Some(unsafe { C::from_ptr(bytes.as_ptr()) })
            }

            #[inline]
            fn slice(&self, range: Range<usize>) -> Option<&Self> {
                self.get(range)
            }

            #[cfg(not(feature = "safe"))]
            #[inline]
            unsafe fn slice_unchecked(&self, range: Range<usize>) -> &Self {
                // SAFETY: the caller vouches for the range.
                unsafe { self.get_unchecked(range) }
            }

            #[inline]
            fn is_boundary(&self, index: usize) -> bool {
                $is_boundary(self, index)
            }

            #[inline]
            fn find_boundary(&self, index: usize) -> usize {
                (index..=self.len()).find(|&at| Source::is_boundary(self, at)).unwrap_or(index)
            }
        }
    )*};
}

sources! {
    str: str::is_char_boundary,
    [u8]: |bytes: &[u8], index| index <= bytes.len(),
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::deref(self).len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::deref(self).read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::deref(self).slice(range)
    }

    #[cfg(not(feature = "safe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: the caller vouches for the range.
        unsafe { T::deref(self).slice_unchecked(range) }
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::deref(self).is_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::deref(self).find_boundary(index)
    }
}

/// What [`Source::read`] can give: a `u8` or a `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// # Safety
    ///
    /// `SIZE` bytes must lie at `ptr` for `'source`.
    #[cfg(not(feature = "safe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// From the first bytes, if there are enough.
    #[cfg(feature = "safe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "safe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for the byte.
        unsafe { *ptr }
    }

    #[cfg(feature = "safe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "safe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for the bytes, and an array of them needs no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "safe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
