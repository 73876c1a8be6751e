//! Pointers and arrays.

/// A C pointer or array. Its clones share the memory, which grows as it is used and is freed with
/// the last of them.
#[derive(Clone, Debug)]
pub struct Ptr<T> {
    cells: Option<std::rc::Rc<std::cell::RefCell<Vec<T>>>>,
    offset: i64,
    zero: fn() -> T,
}

impl<T: Clone + Default> Ptr<T> {
    pub fn new() -> Self {
        Self::to(Vec::new())
    }

    pub fn to(items: impl Into<Vec<T>>) -> Self {
        Self { cells: Some(std::cell::RefCell::new(items.into()).into()), ..Self::null() }
    }

    pub fn null() -> Self {
        Self { cells: None, offset: 0, zero: T::default }
    }

    /// Says what the elements are that nothing has been written to.
    pub fn filled_with(self, zero: fn() -> T) -> Self {
        Self { zero, ..self }
    }

    pub fn is_null(&self) -> bool {
        self.cells.is_none()
    }

    /// What `realloc` gives.
    pub fn or_new(&self) -> Self {
        if self.is_null() { Self::new() } else { self.clone() }
    }

    pub fn offset(&self, count: impl TryInto<i64>) -> Self {
        Self { offset: self.offset + count.try_into().unwrap_or(-1), ..self.clone() }
    }

    pub fn offset_from(&self, origin: &Self) -> i64 {
        self.offset - origin.offset
    }

    pub fn get(&self, index: impl TryInto<i64>) -> T {
        self.at(index).clone()
    }

    pub fn at(&self, index: impl TryInto<i64>) -> std::cell::RefMut<'_, T> {
        let index = usize::try_from(self.offset(index).offset).expect("an index is negative");
        let mut cells = self.cells.as_ref().expect("a pointer is null").borrow_mut();
        if index >= cells.len() {
            cells.resize_with(index + 1, self.zero);
        }
        std::cell::RefMut::map(cells, |cells| &mut cells[index])
    }

    pub fn write(&self, items: impl IntoIterator<Item = T>) -> Self {
        items.into_iter().enumerate().for_each(|(index, item)| *self.at(index) = item);
        self.clone()
    }
}

impl<T: Clone + Default> Default for Ptr<T> {
    fn default() -> Self {
        Self::null()
    }
}

impl<T> PartialEq for Ptr<T> {
    fn eq(&self, other: &Self) -> bool {
        let address = |it: &Self| (it.cells.as_ref().map(std::rc::Rc::as_ptr), it.offset);
        address(self) == address(other)
    }
}

/// A value of a type from elsewhere, which the spec only passes on.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unknown;
