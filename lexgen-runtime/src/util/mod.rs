//! Lists, stacks and queues that work without an allocator.

#[cfg(feature = "lexer")]
pub mod deque;
#[cfg(feature = "lexer")]
pub mod home;
#[cfg(not(all(lexgen_omit = "derive", lexgen_omit = "patterns")))]
mod small_list;
#[cfg(feature = "lexer")]
pub mod stack;

#[cfg(not(all(lexgen_omit = "derive", lexgen_omit = "patterns")))]
pub use small_list::SmallList;

use core::ops::{Deref, DerefMut};

/// A list whose inline capacity is not part of the bound.
pub trait List<T>: Default + Clone + DerefMut<Target = [T]> {
    /// Returns false if there is no room, which can happen only without an allocator.
    #[must_use]
    fn push(&mut self, item: T) -> bool;

    /// Keeps the first `len` items.
    fn truncate(&mut self, len: usize);
}

#[cfg(feature = "alloc")]
impl<T: Clone> List<T> for alloc::vec::Vec<T> {
    fn push(&mut self, item: T) -> bool {
        self.push(item);
        true
    }

    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }
}

/// A list with no size and no room.
#[derive(Clone)]
pub struct NoList<T>([T; 0]);

impl<T> Default for NoList<T> {
    #[inline]
    fn default() -> Self {
        Self([])
    }
}

impl<T: Copy> List<T> for NoList<T> {
    fn push(&mut self, _: T) -> bool {
        false
    }

    fn truncate(&mut self, _: usize) {}
}

impl<T> Deref for NoList<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &[]
    }
}

impl<T> DerefMut for NoList<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut []
    }
}

/// A stack.
pub trait Pile<T> {
    fn height(&self) -> usize;

    /// Returns false if there is no room, which can happen only without an allocator.
    #[must_use]
    fn put(&mut self, item: T) -> bool;

    fn lift(&mut self) -> Option<T>;
}

#[cfg(feature = "alloc")]
impl<T> Pile<T> for alloc::vec::Vec<T> {
    fn height(&self) -> usize {
        self.len()
    }

    fn put(&mut self, item: T) -> bool {
        self.push(item);
        true
    }

    fn lift(&mut self) -> Option<T> {
        self.pop()
    }
}
