//! One sort for all types. Each copy of the standard one adds to every user's first build.

use std::cmp::Ordering;

pub trait SharedSort<T> {
    /// A stable sort, for where its speed matters little.
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> SharedSort<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        if self.len() > 1 {
            let swaps = sorting_swaps(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
            for (index, &other) in swaps.iter().enumerate() {
                self.swap(index, other);
            }
        }
    }
}

/// For each index in turn, the one to swap it with.
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut swaps: Vec<_> = (0..len).collect();
    let (mut item_at, mut place_of) = (swaps.clone(), swaps.clone());
    swaps.sort_by(|&a, &b| compare(a, b));
    for (index, swap) in swaps.iter_mut().enumerate() {
        *swap = place_of[*swap];
        item_at[*swap] = item_at[index];
        place_of[item_at[index]] = *swap;
    }
    swaps
}

#[test]
fn sorts_as_the_standard_sort_does() {
    for len in 0..60 {
        let key = |&item: &u64| crate::util::hash::mix(len, item) % 7;
        let (mut ours, mut standard): (Vec<_>, Vec<_>) = (0..len).map(|item| (item, item)).unzip();
        ours.order_by(key);
        standard.sort_by_key(key);
        assert_eq!(ours, standard);
    }
}
