//! The trie that gives a code point above ASCII its class. Equal blocks are stored once.

use lexgen_runtime::__private::WIDE_BLOCK_BITS;

use super::Packed;
use crate::automata::Alphabet;
use crate::spec::{Encoding, Symbol};
use crate::util::hash::{Interner, Map};

const BLOCK: usize = 1 << WIDE_BLOCK_BITS;

pub(super) fn pack(alphabet: &Alphabet) -> [Packed; 3] {
    let mut trie = Trie { alphabet, range: 0, levels: Default::default(), uniform: Map::default() };
    let mut top = Vec::new();
    if alphabet.encoding == Encoding::Text {
        let firsts = (0..=char::MAX.into()).step_by(BLOCK * BLOCK);
        top.extend(firsts.map(|first| trie.entry(first, 2)));
    }
    while top.len() > 1 && top[top.len() - 1] == top[top.len() - 2] {
        top.pop();
    }
    let [leaves, middle] = trie.levels.map(|level| Packed::new(level.values.as_flattened()));
    [Packed::new(&top), middle, leaves]
}

struct Trie<'a> {
    alphabet: &'a Alphabet,
    /// The alphabet's range at the last code point asked for. They are asked for in order.
    range: usize,
    /// The blocks of classes, and the blocks of those.
    levels: [Interner<[u32; BLOCK]>; 2],
    /// The entries that lead to one class only, by height and class.
    uniform: Map<(u32, u32), u32>,
}

impl Trie<'_> {
    /// The entry for the code points from `first` on: a class at height 0, else a block's number.
    fn entry(&mut self, first: Symbol, height: u32) -> u32 {
        let ranges = self.alphabet.ranges();
        // ASCII and surrogates are never looked up, so they take the class that comes next.
        while ranges[self.range].1 < first || ranges[self.range].1 < 0x80 {
            self.range += 1;
        }
        let (_, range_end, class) = ranges[self.range];
        if height == 0 {
            return class.0;
        }
        let step = 1 << (WIDE_BLOCK_BITS * (height - 1));
        let is_uniform = first + step * BLOCK as u32 - 1 <= range_end;
        if let Some(&entry) = is_uniform.then(|| self.uniform.get(&(height, class.0))).flatten() {
            return entry;
        }
        let block =
            std::array::from_fn(|index| self.entry(first + step * index as u32, height - 1));
        let entry = self.levels[height as usize - 1].intern(block);
        if is_uniform {
            self.uniform.insert((height, class.0), entry);
        }
        entry
    }
}
