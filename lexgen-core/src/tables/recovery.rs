//! What the runtime needs to know of each state, to say how much an error spans.

use super::Packed;
use crate::automata::{Dfa, StateId};
use crate::spec::{Encoding, Recovery, Spec};

/// The `bodies` or the `leads` of the runtime's `Recovery`.
pub(super) fn pack(spec: &Spec, dfa: &Dfa) -> Packed {
    let is_body = |state: StateId| state != StateId::DEAD && dfa.row(state).contains(&state);
    Packed::trimmed(match spec.recovery {
        Recovery::Token => dfa.states().map(|state| is_body(state).into()).collect(),
        Recovery::Bytes if spec.encoding == Encoding::Text => leads(spec, dfa),
        _ => Vec::new(),
    })
}

fn leads(spec: &Spec, dfa: &Dfa) -> Vec<u32> {
    let lead = |symbol: u32| {
        char::from_u32(symbol).map_or(0, |it| it.encode_utf8(&mut [0; 4]).as_bytes()[0] - 0xC0)
    };
    let mut of_class = vec![0u64; dfa.alphabet.class_count()];
    for &(first, last, class) in dfa.alphabet.ranges().iter().filter(|range| range.1 >= 0x80) {
        (lead(first.max(0x80))..=lead(last)).for_each(|lead| of_class[class.index()] |= 1 << lead);
    }
    let of_state = |state: StateId| {
        let live = dfa.row(state).iter().zip(&of_class).filter(|(next, _)| **next != StateId::DEAD);
        // An attempt that has matched doesn't fail.
        let bits = live
            .filter(|_| dfa.sure_winner(spec, state).is_none())
            .fold(0, |bits, (_, leads)| bits | leads);
        [bits as u32, (bits >> 32) as u32]
    };
    dfa.states().flat_map(of_state).collect()
}
