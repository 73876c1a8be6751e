//! Where a value lives that many of its owners never need.

pub trait Home<T>: Default {
    /// `None` until it is made.
    fn get(&self) -> Option<&T>;

    fn get_mut(&mut self) -> Option<&mut T>;

    fn make(&mut self) -> &mut T;
}

/// There from the start.
#[derive(Default)]
pub struct Inline<T>(T);

impl<T: Default> Home<T> for Inline<T> {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }

    #[inline(always)]
    fn make(&mut self) -> &mut T {
        &mut self.0
    }
}

/// Made when it is first needed, on the heap if there is one.
#[derive(Default)]
pub struct OnDemand<T>(Option<Place<T>>);

#[cfg(feature = "alloc")]
type Place<T> = alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
type Place<T> = T;

impl<T: Default> Home<T> for OnDemand<T> {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        let Some(value) = &self.0 else { return None };
        Some(value)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        let Some(value) = &mut self.0 else { return None };
        Some(value)
    }

    #[inline]
    fn make(&mut self) -> &mut T {
        #[cold]
        #[inline(never)]
        fn new<T: Default>() -> Place<T> {
            Place::default()
        }
        let value: &mut Place<T> = self.0.get_or_insert_with(new::<T>);
        value
    }
}
