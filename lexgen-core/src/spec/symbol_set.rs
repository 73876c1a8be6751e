//! Sets of bytes or code points.

use std::sync::Arc;

/// A byte or a code point, by the spec's [`Encoding`](super::Encoding).
pub type Symbol = u32;

/// Sorted inclusive ranges that neither overlap nor touch. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(Arc<[(Symbol, Symbol)]>);

impl SymbolSet {
    pub fn single(symbol: Symbol) -> Self {
        Self::range(symbol, symbol)
    }

    pub fn range(first: Symbol, last: Symbol) -> Self {
        debug_assert!(first <= last);
        Self(Arc::new([(first, last)]))
    }

    /// The union of inclusive ranges in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(first, last)| first <= last).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges.into())
    }

    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < symbol);
        self.0.get(index).is_some_and(|&(first, _)| first <= symbol)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(other.0.iter()).copied())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(mut first, last) in self.0.iter() {
            let skipped = other.0.partition_point(|hole| hole.1 < first);
            for hole in other.0[skipped..].iter().take_while(|hole| hole.0 <= last) {
                if first < hole.0 {
                    kept.push((first, hole.0 - 1));
                }
                first = hole.1 + 1;
            }
            if first <= last {
                kept.push((first, last));
            }
        }
        Self(kept.into())
    }

    /// Adds the other case of each ASCII letter.
    pub fn with_both_ascii_cases(&self) -> Self {
        let other_case = self.0.iter().flat_map(|&(first, last)| {
            [b'A', b'a'].map(Symbol::from).into_iter().filter_map(move |a| {
                let (first, last) = (first.max(a), last.min(a + 25));
                (first <= last).then_some((first ^ 0x20, last ^ 0x20))
            })
        });
        Self::from_ranges(self.0.iter().copied().chain(other_case))
    }
}

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        Self::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol)))
    }
}

#[cfg(test)]
mod tests {
    use super::SymbolSet;

    #[test]
    fn operations_agree_with_bit_masks() {
        let set = |mask: u32| (0..6).filter(|bit| mask >> bit & 1 == 1).collect::<SymbolSet>();
        for a in 0..64 {
            for b in 0..64 {
                assert_eq!(set(a).union(&set(b)), set(a | b));
                assert_eq!(set(a).intersection(&set(b)), set(a & b));
                assert_eq!(set(a).difference(&set(b)), set(a & !b));
            }
        }
    }

    #[test]
    fn adds_the_other_case_of_letters_only() {
        let set = SymbolSet::range('Y'.into(), 'b'.into()).with_both_ascii_cases();
        assert_eq!(set, "ABYZ[\\]^_`abyz".chars().map(u32::from).collect());
    }
}
