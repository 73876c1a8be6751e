//! A stack that is cloned in constant time, so that saving a lexer's state costs the same at any
//! depth.

/// How many items are kept inline. Without an allocator there can be no more.
const INLINE: usize = if cfg!(feature = "alloc") { 4 } else { 32 };

/// The top items lie inline, and the rest in a list that clones share.
#[derive(Clone)]
pub(crate) struct Stack<T> {
    /// Set by the first push, so that an unused stack costs nothing to make.
    top: Option<[T; INLINE]>,
    top_len: usize,
    #[cfg(feature = "alloc")]
    rest: shared::List<T>,
}

impl<T> Default for Stack<T> {
    #[inline]
    fn default() -> Self {
        Self {
            top: None,
            top_len: 0,
            #[cfg(feature = "alloc")]
            rest: shared::List(None),
        }
    }
}

impl<T: Copy> Stack<T> {
    pub fn len(&self) -> usize {
        #[cfg(feature = "alloc")]
        return self.rest.len() + self.top_len;
        #[cfg(not(feature = "alloc"))]
        self.top_len
    }

    /// Returns false if there is no room, which can happen only without an allocator.
    #[must_use]
    pub fn push(&mut self, item: T) -> bool {
        let top = self.top.get_or_insert([item; INLINE]);
        #[cfg(feature = "alloc")]
        if self.top_len == INLINE {
            self.rest.push(top[0]);
            top.copy_within(1.., 0);
            self.top_len -= 1;
        }
        let Some(slot) = top.get_mut(self.top_len) else { return false };
        *slot = item;
        self.top_len += 1;
        true
    }

    pub fn pop(&mut self) -> Option<T> {
        #[cfg(feature = "alloc")]
        if self.top_len == 0 {
            return self.rest.pop();
        }
        self.top_len = self.top_len.checked_sub(1)?;
        Some(self.top.as_ref()?[self.top_len])
    }

    /// The item that has `index` others under it, in logarithmic time.
    pub fn get(&self, index: usize) -> Option<T> {
        match index.checked_sub(self.len() - self.top_len) {
            Some(index) => self.top.as_ref()?[..self.top_len].get(index).copied(),
            #[cfg(feature = "alloc")]
            None => self.rest.get(index),
            #[cfg(not(feature = "alloc"))]
            None => None,
        }
    }

    pub fn last(&self) -> Option<T> {
        self.get(self.len().checked_sub(1)?)
    }
}

impl<T: Copy> super::Pile<T> for Stack<T> {
    fn height(&self) -> usize {
        self.len()
    }

    fn put(&mut self, item: T) -> bool {
        self.push(item)
    }

    fn lift(&mut self) -> Option<T> {
        self.pop()
    }
}

/// Compares from the top, and stops where the two share their items.
impl<T: Copy + PartialEq> PartialEq for Stack<T> {
    fn eq(&self, other: &Self) -> bool {
        let inline = self.top_len.max(other.top_len);
        if self.len() != other.len()
            || (self.len() - inline..self.len()).any(|index| self.get(index) != other.get(index))
        {
            return false;
        }
        #[cfg(feature = "alloc")]
        return self.rest.starts_like(&other.rest, self.len() - inline);
        #[cfg(not(feature = "alloc"))]
        true
    }
}

#[cfg(feature = "alloc")]
pub(crate) mod shared {
    #[cfg(not(target_has_atomic = "ptr"))]
    pub use alloc::rc::Rc as Shared;
    #[cfg(target_has_atomic = "ptr")]
    pub use alloc::sync::Arc as Shared;

    #[derive(Clone)]
    pub struct List<T>(pub Option<Shared<Node<T>>>);

    pub struct Node<T> {
        item: T,
        len: usize,
        below: List<T>,
        /// A short cut downwards, spaced as in Myers' "An applicative random-access stack".
        jump: List<T>,
    }

    impl<T: Copy> List<T> {
        pub fn len(&self) -> usize {
            self.0.as_ref().map_or(0, |node| node.len)
        }

        pub fn push(&mut self, item: T) {
            let (once, twice) = (self.jump(), self.jump().jump());
            let is_even = self.len() - once.len() == once.len() - twice.len();
            let jump = if is_even { twice.clone() } else { self.clone() };
            let len = self.len() + 1;
            self.0 = Some(Shared::new(Node { item, len, below: Self(self.0.take()), jump }));
        }

        pub fn pop(&mut self) -> Option<T> {
            let node = self.0.take()?;
            *self = node.below.clone();
            Some(node.item)
        }

        pub fn get(&self, index: usize) -> Option<T> {
            self.first(index + 1).0.as_ref().map(|node| node.item)
        }

        /// Whether the lowest `len` items of the two are equal.
        pub fn starts_like(&self, other: &Self, len: usize) -> bool
        where
            T: PartialEq,
        {
            let mut lists = (self.first(len), other.first(len));
            while let (Some(ours), Some(theirs)) = (&lists.0.0, &lists.1.0) {
                if Shared::ptr_eq(ours, theirs) || ours.item != theirs.item {
                    return Shared::ptr_eq(ours, theirs);
                }
                lists = (&ours.below, &theirs.below);
            }
            true
        }

        fn first(&self, len: usize) -> &Self {
            let mut list = self;
            while let Some(node) = list.0.as_ref().filter(|node| node.len > len) {
                list = if node.jump.len() >= len { &node.jump } else { &node.below };
            }
            list
        }

        fn jump(&self) -> &Self {
            self.0.as_ref().map_or(self, |node| &node.jump)
        }
    }

    /// In a loop, as the default would recurse once for each item.
    impl<T> Drop for List<T> {
        #[inline]
        fn drop(&mut self) {
            while let Some(mut node) = self.0.take().and_then(Shared::into_inner) {
                self.0 = node.below.0.take();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Stack;

    const DEPTH: usize = if cfg!(feature = "alloc") { 100_000 } else { 32 };

    fn counting(len: usize) -> Stack<usize> {
        let mut stack = Stack::default();
        assert!((0..len).all(|item| stack.push(item)));
        stack
    }

    #[test]
    fn a_clone_keeps_its_items() {
        let mut stack = counting(DEPTH);
        let saved = stack.clone();
        assert!((0..DEPTH).rev().all(|item| stack.pop() == Some(item)));
        assert_eq!(stack.pop(), None);
        assert!((0..DEPTH).all(|index| saved.get(index) == Some(index)));
        assert_eq!(saved.get(DEPTH), None);
    }

    #[test]
    fn equality_ignores_how_the_items_came_to_be_there() {
        let mut popped = counting(30);
        (0..10).for_each(|_| _ = popped.pop());
        assert!(popped == counting(20) && popped != counting(19));
        for changed in 0..20 {
            let mut other = Stack::default();
            assert!((0..20).all(|item| other.push(if item == changed { 99 } else { item })));
            assert!(popped != other && counting(20) != other);
        }
    }
}
