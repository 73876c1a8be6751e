//! A list that starts inline, so that lexers need no allocator.

use core::ops::{Deref, DerefMut};

/// A list whose inline capacity is not part of the bound.
pub trait List<T>: Default + Clone + DerefMut<Target = [T]> {
    /// Returns false if there is no room, which can happen only without an allocator.
    #[must_use]
    fn push(&mut self, item: T) -> bool;

    /// Keeps the first `len` items.
    fn truncate(&mut self, len: usize);
}

/// Holds `N` items inline, and more on the heap if there is one.
#[derive(Clone, Debug)]
pub struct SmallList<T, const N: usize> {
    /// Set by the first push, so that an unused list costs nothing to make.
    inline: Option<[T; N]>,
    inline_len: usize,
    /// Holds all the items if it holds any.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<T>,
}

impl<T, const N: usize> Default for SmallList<T, N> {
    #[inline]
    fn default() -> Self {
        Self {
            inline: None,
            inline_len: 0,
            #[cfg(feature = "alloc")]
            spilled: alloc::vec::Vec::new(),
        }
    }
}

impl<T: Copy, const N: usize> List<T> for SmallList<T, N> {
    fn push(&mut self, item: T) -> bool {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() || self.inline_len == N {
            let moved = core::mem::take(&mut self.inline_len);
            self.spilled.extend(self.inline.iter().flatten().take(moved));
            self.spilled.push(item);
            return true;
        }
        let inline = self.inline.get_or_insert([item; N]);
        let Some(slot) = inline.get_mut(self.inline_len) else { return false };
        *slot = item;
        self.inline_len += 1;
        true
    }

    fn truncate(&mut self, len: usize) {
        #[cfg(feature = "alloc")]
        self.spilled.truncate(len);
        self.inline_len = self.inline_len.min(len);
    }
}

impl<T, const N: usize> Deref for SmallList<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &self.spilled;
        }
        self.inline.as_ref().map_or(&[], |inline| &inline[..self.inline_len])
    }
}

impl<T, const N: usize> DerefMut for SmallList<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &mut self.spilled;
        }
        self.inline.as_mut().map_or(&mut [], |inline| &mut inline[..self.inline_len])
    }
}

#[cfg(test)]
mod tests {
    use super::{List, SmallList};

    #[test]
    fn keeps_its_items_past_the_inline_capacity() {
        let mut list = SmallList::<u8, 2>::default();
        assert!(list.push(1) && list.push(2));
        assert_eq!(list.push(3), cfg!(feature = "alloc"));
        assert_eq!(*list, [1, 2, 3][..list.len()]);
        list.truncate(1);
        assert!(list.push(4));
        assert_eq!(*list, [1, 4]);
        list.truncate(0);
        assert!(list.push(5));
        assert_eq!(*list, [5]);
    }
}
