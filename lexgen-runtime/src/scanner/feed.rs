//! Where a scanner's input comes from: a reader, or text that it borrows.

use core::ops::Deref;

use super::Matched;
use crate::input::buffer::Buffer;

/// The defaults are those of input that is all there.
#[doc(hidden)]
#[allow(missing_docs)]
pub trait Feed<'a>: Sized {
    type Storage: Deref<Target = [u8]> + AsRef<[u8]>;
    #[cfg(feature = "std")]
    type Writer: std::io::Write + ?Sized;

    /// Drops what lies before the match, if that is worth it.
    fn drop_spent(_: &mut Matched<'a, Self>) {}

    /// Reads once. A failure becomes the input's fault.
    fn read(_: &mut Matched<'a, Self>) {}

    /// Moves the bytes that were put back into the buffer.
    fn insert_unput(_: &mut Matched<'a, Self>) {}
}

pub(super) type BufferOf<'a, F> = Buffer<<F as Feed<'a>>::Storage>;
