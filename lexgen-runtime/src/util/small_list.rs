//! A list that starts inline, so that lexers need no allocator.

use core::ops::{Deref, DerefMut};

use super::List;

/// Holds `N` items inline, and more on the heap if there is one.
#[derive(Clone, Default)]
pub enum SmallList<T, const N: usize> {
    #[default]
    Empty,
    Inline(u16, [T; N]),
    #[cfg(feature = "alloc")]
    Heap(alloc::vec::Vec<T>),
}

impl<T: Copy, const N: usize> List<T> for SmallList<T, N> {
    fn push(&mut self, item: T) -> bool {
        match self {
            Self::Empty if N > 0 => *self = Self::Inline(1, [item; N]),
            Self::Inline(len, items) if (*len as usize) < N => {
                items[*len as usize] = item;
                *len += 1;
            }
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items.push(item),
            #[cfg(feature = "alloc")]
            _ => *self = Self::Heap([self, &[item][..]].concat()),
            #[cfg(not(feature = "alloc"))]
            _ => return false,
        }
        true
    }

    fn truncate(&mut self, most: usize) {
        match self {
            Self::Empty => {}
            Self::Inline(len, _) => *len = most.min(*len as usize) as u16,
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items.truncate(most),
        }
    }
}

impl<T, const N: usize> Deref for SmallList<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Empty => &[],
            Self::Inline(len, items) => &items[..*len as usize],
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items,
        }
    }
}

impl<T, const N: usize> DerefMut for SmallList<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Empty => &mut [],
            Self::Inline(len, items) => &mut items[..*len as usize],
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items,
        }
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
