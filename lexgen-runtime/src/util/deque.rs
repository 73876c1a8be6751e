//! A first-in, first-out list that works without an allocator, up to 8 items.

pub(crate) struct Deque<T>(Items<T>);

#[cfg(feature = "alloc")]
type Items<T> = alloc::collections::VecDeque<T>;

/// Set by the first push. Empty slots come last.
#[cfg(not(feature = "alloc"))]
type Items<T> = Option<[Option<T>; 8]>;

impl<T> Default for Deque<T> {
    #[inline]
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<T: Clone> Clone for Deque<T> {
    /// Nearly always it is empty, and then this is no call.
    #[inline]
    fn clone(&self) -> Self {
        if self.is_empty() { Self::default() } else { Self(self.0.clone()) }
    }
}

#[cfg(feature = "alloc")]
impl<T> Deque<T> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns false if there is no room.
    #[must_use]
    pub fn push(&mut self, item: T) -> bool {
        self.0.push_back(item);
        true
    }

    pub fn first_mut(&mut self) -> Option<&mut T> {
        self.0.front_mut()
    }

    pub fn pop(&mut self) -> Option<T> {
        self.0.pop_front()
    }
}

#[cfg(not(feature = "alloc"))]
impl<T> Deque<T> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        !matches!(self.0, Some([Some(_), ..]))
    }

    #[must_use]
    pub fn push(&mut self, item: T) -> bool {
        let free = self.0.get_or_insert_default().iter_mut().find(|slot| slot.is_none());
        free.map(|free| *free = Some(item)).is_some()
    }

    pub fn first_mut(&mut self) -> Option<&mut T> {
        self.0.as_mut()?[0].as_mut()
    }

    pub fn pop(&mut self) -> Option<T> {
        let slots = self.0.as_mut()?;
        let first = slots[0].take();
        slots.rotate_left(1);
        first
    }
}
