//! The characters above ASCII that the states of words loop on, as a set of bits.

use super::Packed;
use crate::automata::{Dfa, StateId};
use crate::optimize::edges::wide_classes;
use crate::util::hash::Interner;

/// The runtime's `Letters`, in the order of its fields. All are empty if no state loops on some
/// such characters and not on all.
pub(super) fn pack(dfa: &Dfa) -> [Packed; 3] {
    let wide = wide_classes(dfa);
    let own_loop = |state: StateId| -> Vec<_> {
        wide.iter().copied().filter(|&class| dfa.next(state, class) == state).collect()
    };
    let is_partial = |classes: &Vec<_>| (1..wide.len()).contains(&classes.len());
    let sizes = sizes_of_classes(dfa);
    let size = |classes: &Vec<crate::automata::ClassId>| {
        classes.iter().map(|it| sizes[it.index()]).sum::<u32>()
    };
    // Bodies of strings loop on nearly all. The largest other set is that of words.
    let loops = dfa.states().skip(1).map(own_loop).filter(is_partial);
    let Some(classes) =
        loops.max_by_key(|it| (size(it) < 0x8_0000, size(it))).filter(|it| size(it) >= 32)
    else {
        return [0; 3].map(|_| Packed::new(&[]));
    };
    let mut words = vec![0u32; 0x1_0000 / 32];
    for &(first, last, class) in dfa.alphabet.ranges() {
        let (mut at, last) = (first.max(0x80), last.min(0xFFFF));
        while at <= last && classes.contains(&class) {
            let end = last.min(at | 31);
            words[at as usize / 32] |= u32::MAX << (at % 32) & u32::MAX >> (31 - end % 32);
            at = end + 1;
        }
    }
    let mut blocks = Interner::default();
    let block_of = words.chunks(2).map(|pair| blocks.intern([pair[0], pair[1]])).collect();
    let loops_on_all = |state: StateId| {
        state != StateId::DEAD && classes.iter().all(|&class| dfa.next(state, class) == state)
    };
    let states = Packed::trimmed(dfa.states().map(|state| loops_on_all(state).into()).collect());
    [states, block_of, Packed::new(blocks.values.as_flattened())]
}

fn sizes_of_classes(dfa: &Dfa) -> Vec<u32> {
    let mut sizes = vec![0; dfa.alphabet.class_count()];
    for &(first, last, class) in dfa.alphabet.ranges() {
        sizes[class.index()] += last - first + 1;
    }
    sizes
}
