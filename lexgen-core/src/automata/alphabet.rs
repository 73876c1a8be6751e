//! Classes of symbols that no pattern tells apart.
//!
//! Text is split by code point, not by UTF-8 byte, so `\p{XID_Continue}` is a class or two where a
//! byte automaton would need hundreds of states.

use crate::spec::{Encoding, Symbol, SymbolSet};
use crate::util::id::define_id;

define_id! {
    /// Classes are numbered by their smallest symbol.
    ClassId
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    pub encoding: Encoding,
    /// Sorted inclusive ranges that together hold every symbol.
    ranges: Vec<(Symbol, Symbol, ClassId)>,
    classes: usize,
}

impl Alphabet {
    /// The fewest classes of which each of the `sets` is a union.
    pub fn new(encoding: Encoding, sets: &[SymbolSet]) -> Self {
        let all = encoding.symbols();
        let cuts = cuts(sets.iter().chain([&all]));

        // Each set moves the pieces it covers to fresh labels, one for each label it meets.
        let mut labels = vec![0; cuts.len()];
        let mut successor = vec![0];
        for set in sets {
            let fresh_from = successor.len();
            let mut piece = 0;
            for &(first, last) in set.ranges() {
                if cuts[piece] < first {
                    piece += count_below(&cuts[piece..], first);
                }
                while cuts[piece] <= last {
                    let old = labels[piece];
                    if successor[old] < fresh_from {
                        successor[old] = successor.len();
                        successor.push(0);
                    }
                    labels[piece] = successor[old];
                    piece += 1;
                }
            }
        }
        let pieces = cuts.windows(2).zip(labels).filter(|(cut, _)| all.contains(cut[0]));
        Self::from_labels(encoding, pieces.map(|(cut, label)| (cut[0], cut[1] - 1, label)))
    }

    /// Whether `new`, and `classes_in` for each of the `sets`, take at most `steps`.
    pub(super) fn is_within(sets: &[SymbolSet], steps: u64) -> bool {
        let fits = |cuts: usize| sets.len() as u64 * cuts as u64 <= steps;
        fits(sets.iter().map(|set| 2 * set.ranges().len()).sum()) || fits(cuts(sets.iter()).len())
    }

    fn from_labels(
        encoding: Encoding,
        pieces: impl Iterator<Item = (Symbol, Symbol, usize)>,
    ) -> Self {
        let mut alphabet = Self { encoding, ranges: Vec::new(), classes: 0 };
        let mut class_of_label = Vec::new();
        for (first, last, label) in pieces {
            if class_of_label.len() <= label {
                class_of_label.resize(label + 1, None);
            }
            let class = *class_of_label[label].get_or_insert_with(|| {
                alphabet.classes += 1;
                ClassId::new(alphabet.classes - 1)
            });
            match alphabet.ranges.last_mut() {
                Some(range) if range.2 == class && range.1 + 1 == first => range.1 = last,
                _ => alphabet.ranges.push((first, last, class)),
            }
        }
        alphabet
    }

    /// Joins the classes that have the same label.
    pub fn merged(&self, labels: &[u32]) -> Self {
        let label = |class: ClassId| labels[class.index()] as usize;
        let pieces = self.ranges.iter().map(|&(first, last, class)| (first, last, label(class)));
        Self::from_labels(self.encoding, pieces)
    }

    pub fn class_count(&self) -> usize {
        self.classes
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes).map(ClassId::new)
    }

    /// Stands for the start or end of the input where a neighbouring class is asked for.
    pub fn edge(&self) -> ClassId {
        ClassId::new(self.classes)
    }

    pub fn classes_and_edge(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..=self.classes).map(ClassId::new)
    }

    pub fn ranges(&self) -> &[(Symbol, Symbol, ClassId)] {
        &self.ranges
    }

    pub fn class_of(&self, symbol: Symbol) -> ClassId {
        self.ranges[self.ranges.partition_point(|range| range.1 < symbol)].2
    }

    /// The classes that share a symbol with `set`, in order.
    pub fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut is_in = vec![false; self.classes];
        let mut index = 0;
        for &(first, last) in set.ranges() {
            while index < self.ranges.len() && self.ranges[index].1 < first {
                index += 1;
            }
            let mut inside = index;
            while inside < self.ranges.len() && self.ranges[inside].0 <= last {
                is_in[self.ranges[inside].2.index()] = true;
                inside += 1;
            }
        }
        self.classes().filter(|class| is_in[class.index()]).collect()
    }

    /// All symbols of the classes that pass `is_wanted`.
    pub fn symbols(&self, mut is_wanted: impl FnMut(ClassId) -> bool) -> SymbolSet {
        let wanted = self.ranges.iter().filter(|range| is_wanted(range.2));
        SymbolSet::from_ranges(wanted.map(|&(first, last, _)| (first, last)))
    }
}

/// The symbols at which a range starts or has just ended, in order.
fn cuts<'a>(sets: impl Iterator<Item = &'a SymbolSet>) -> Vec<Symbol> {
    let mut cuts = Vec::new();
    for &(first, last) in sets.flat_map(SymbolSet::ranges) {
        cuts.push(first);
        cuts.push(last + 1);
    }
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}

/// How many of the sorted `cuts` are below `limit`. Quick when they are few.
fn count_below(cuts: &[Symbol], limit: Symbol) -> usize {
    let mut count = 0;
    while count < 8 && cuts[count] < limit {
        count += 1;
    }
    if count < 8 { count } else { cuts.partition_point(|&cut| cut < limit) }
}
