//! Finds the bytes that can be passed over in front of a token, without making a token of them.
//!
//! With the skips ` +` and `\n`, the input `  \n x` is three skipped tokens and then `x`. But
//! however a run of blanks and newlines is cut, every piece is skipped and the last ends where the
//! run does, so one vector loop can take it all. That fails for `\r` if `\r\n` is a token, and
//! for a blank if ` +;` is one: then they stay in the automaton.

use crate::automata::{ClassId, Dfa, StateId};
use crate::spec::{Encoding, ModeId, Spec};

/// By byte: whether it is such a blank in `mode`.
pub fn blanks(spec: &Spec, dfa: &Dfa, mode: ModeId) -> [bool; 256] {
    let mut is_blank = vec![true; dfa.alphabet.class_count()];
    // A class stays while all it leads to is skipped, and made of classes that have stayed.
    while let Some(spoilt) =
        Some(spoilt_classes(spec, dfa, mode, &is_blank)).filter(|spoilt| !spoilt.is_empty())
    {
        spoilt.into_iter().for_each(|class| is_blank[class.index()] = false);
    }
    // A run that goes on past ASCII is cut there, and the automaton skips the rest.
    let last_byte = if spec.encoding == Encoding::Text { 0x7F } else { 0xFF };
    std::array::from_fn(|byte| {
        byte <= last_byte && is_blank[dfa.alphabet.class_of(byte as u32).index()]
    })
}

fn spoilt_classes(spec: &Spec, dfa: &Dfa, mode: ModeId, is_blank: &[bool]) -> Vec<ClassId> {
    const MOST_STATES: usize = 16;
    let is_skipped =
        |state| dfa.sure_winner(spec, state).is_some_and(|rule| spec.rule(rule).only_skips());
    let leads_only_to_skips = |class: ClassId| {
        let mut reached: Vec<_> =
            dfa.starts(mode.index()).iter().map(|&start| dfa.next(start, class)).collect();
        let mut visited = 0;
        while let Some(&state) = reached.get(visited) {
            if !is_skipped(state) || reached.len() > MOST_STATES {
                return false;
            }
            for (&target, &is_blank) in dfa.row(state).iter().zip(is_blank) {
                if target != StateId::DEAD && !is_blank {
                    return false;
                }
                if target != StateId::DEAD && !reached.contains(&target) {
                    reached.push(target);
                }
            }
            visited += 1;
        }
        true
    };
    dfa.alphabet
        .classes()
        .filter(|&class| is_blank[class.index()] && !leads_only_to_skips(class))
        .collect()
}
