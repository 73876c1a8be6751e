//! For each state with no rule: the last match on the way there, where all ways agree on it.

use lexgen_runtime::__private::{ActionId, Retreat};

use super::{ActionIds, Packed};
use crate::automata::{Dfa, StateId};
use crate::optimize::edges::wide_classes;
use crate::spec::{RuleId, Spec};

/// A number of bytes, if it is the same on every way and fits a cell.
type Length = Option<u8>;

#[derive(Clone, Copy, PartialEq)]
struct Ways {
    depth: Length,
    last: LastMatch,
}

#[derive(Clone, Copy, PartialEq)]
enum LastMatch {
    None,
    Of { rule: RuleId, len: Length, since: Length },
    Varies,
}

impl Ways {
    fn join(self, other: Self) -> Self {
        let same = |a: Length, b: Length| a.filter(|_| a == b);
        let last = match (self.last, other.last) {
            (LastMatch::None, LastMatch::None) => LastMatch::None,
            (LastMatch::Of { rule, len, since }, LastMatch::Of { rule: b, len: l, since: s })
                if rule == b =>
            {
                LastMatch::Of { rule, len: same(len, l), since: same(since, s) }
            }
            _ => LastMatch::Varies,
        };
        Self { depth: same(self.depth, other.depth), last }
    }

    /// After one more symbol, which is one byte unless it `is_wide`.
    fn step(mut self, is_wide: bool) -> Self {
        let longer = |len: Length| Some(len? + 1).filter(|&it| it <= Retreat::LONGEST && !is_wide);
        if let LastMatch::Of { since, .. } = &mut self.last {
            *since = longer(*since);
        }
        Self { depth: longer(self.depth), ..self }
    }
}

/// By state: the cell of its [`Retreat`].
pub fn pack(spec: &Spec, dfa: &Dfa, actions: &ActionIds) -> Packed {
    let wide = wide_classes(dfa);
    let mut known: Vec<Option<Ways>> = vec![None; dfa.state_count()];
    let starts = spec.mode_ids().flat_map(|mode| dfa.starts(mode.index()));
    let start = Ways { depth: Some(0), last: LastMatch::None };
    let mut pending: Vec<_> = starts.map(|&state| (state, start)).collect();
    // What is known only gets less, so each state comes up a few times at most.
    while let Some((state, new)) = pending.pop() {
        let mut ways = known[state.index()].map_or(new, |old| old.join(new));
        if dfa.verdict(state).may_match() {
            let of = |rule| LastMatch::Of { rule, len: ways.depth, since: Some(0) };
            ways.last = dfa.sure_winner(spec, state).map_or(LastMatch::Varies, of);
        }
        if state != StateId::DEAD && known[state.index()].replace(ways) != Some(ways) {
            pending.extend(dfa.targets(state).into_iter().map(|next| (next, ways.step(false))));
            pending.extend(wide.iter().map(|&class| (dfa.next(state, class), ways.step(true))));
        }
    }
    let retreat = |ways: &Option<Ways>| match ways.map(|ways| ways.last) {
        Some(LastMatch::None) => Retreat::NoMatch,
        Some(LastMatch::Of { rule, len, since })
            if since != Some(0) && actions.of(rule) < 1 << 24 =>
        {
            let action = ActionId(actions.of(rule));
            let from_start = len.map(|len| Retreat::AfterStart(action, len));
            since
                .map(|it| Retreat::BeforeStop(action, it))
                .or(from_start)
                .unwrap_or(Retreat::Unknown)
        }
        _ => Retreat::Unknown,
    };
    Packed::trimmed(known.iter().map(|ways| retreat(ways).cell()).collect())
}
