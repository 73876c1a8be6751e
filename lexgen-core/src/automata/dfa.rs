//! A deterministic automaton whose states say which rules match.

use super::{Alphabet, ClassId, Determinizer, Entry, HELPER, Nfa};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::probed_conditions;
use crate::spec::{RuleId, Spec};
use crate::util::hash::Interner;
use crate::util::id::define_id;

define_id!(StateId);

impl StateId {
    /// The state with no way to a match. Every automaton has it.
    pub const DEAD: Self = Self(0);
}

#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// The modes in order, and then the helpers. A mode never matches the empty string.
    pub entries: Vec<Entry>,
    /// By state, then by class.
    pub(super) next: Vec<StateId>,
    /// By state: an index into `verdicts`, which are distinct. The first is "no match".
    pub(super) verdict_of: Vec<u32>,
    pub(super) verdicts: Vec<Verdict>,
    /// By class, the edge included.
    pub(super) context_of: Vec<u32>,
    /// By entry, then by context.
    pub(super) starts: Vec<StateId>,
}

/// The rules that match in a state, best first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Always(Vec<RuleId>),
    /// By the class of the next symbol, the edge included. The lists are not all the same.
    ByNext(Vec<Vec<RuleId>>),
}

impl Dfa {
    /// The automaton as the subset construction leaves it, with every matching rule in its verdicts.
    pub fn new(spec: &Spec, nfa: &Nfa) -> Result<Self, Diagnostic> {
        Ok(Determinizer::new(spec, nfa)?.finish()?.0)
    }

    /// The minimal automaton of all of a spec's rules.
    pub fn minimal(spec: &Spec) -> Result<Self, Diagnostic> {
        Ok(Self::new(spec, &Nfa::new(spec)?)?.without_shadowed(spec).minimized())
    }

    /// Cuts each verdict after the first rule that is sure to keep its match.
    pub fn without_shadowed(mut self, spec: &Spec) -> Self {
        let may_yield: Vec<_> = (spec.rules.iter())
            .map(|rule| rule.action.may_reject || probed_conditions(rule) != [None, None])
            .collect();
        let cut = |rules: &Vec<RuleId>| {
            let sure = rules.iter().position(|&rule| rule == HELPER || !may_yield[rule.index()]);
            rules[..sure.map_or(rules.len(), |sure| sure + 1)].to_vec()
        };
        let mut verdicts = Interner::default();
        let renumbered: Vec<_> = (self.verdicts.iter())
            .map(|verdict| verdicts.intern(Verdict::new(verdict.lists().iter().map(cut).collect())))
            .collect();
        self.verdict_of.iter_mut().for_each(|verdict| *verdict = renumbered[*verdict as usize]);
        self.verdicts = verdicts.values;
        self
    }

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.verdict_of.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    #[inline]
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.next[state.index() * self.alphabet.class_count() + class.index()]
    }

    /// The next states by class.
    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.class_count();
        &self.next[state.index() * width..][..width]
    }

    /// The distinct live states that `state` has an edge to, in order.
    pub fn targets(&self, state: StateId) -> Vec<StateId> {
        let mut targets = Vec::new();
        let mut previous = StateId::DEAD;
        for &target in self.row(state) {
            if target != StateId::DEAD && target != previous {
                targets.push(target);
                previous = target;
            }
        }
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    pub fn verdict(&self, state: StateId) -> &Verdict {
        &self.verdicts[self.verdict_of[state.index()] as usize]
    }

    /// The rule that matches in `state` whatever follows, if there is one.
    pub fn sure_winner(&self, spec: &Spec, state: StateId) -> Option<RuleId> {
        self.verdict(state).sure_winner(spec)
    }

    /// How many kinds of preceding symbol the start states depend on.
    pub fn context_count(&self) -> usize {
        self.starts.len() / self.entries.len()
    }

    /// The context after a symbol of `class`, or at the start of input for the edge.
    pub fn context_after(&self, class: ClassId) -> usize {
        self.context_of[class.index()] as usize
    }

    pub fn start(&self, entry: usize, context: usize) -> StateId {
        self.starts(entry)[context]
    }

    /// The start states of an entry by context.
    pub fn starts(&self, entry: usize) -> &[StateId] {
        &self.starts[entry * self.context_count()..][..self.context_count()]
    }
}

impl Verdict {
    /// From one list, or from one for each class and the edge.
    pub(super) fn new(mut lists: Vec<Vec<RuleId>>) -> Self {
        if lists[1..].iter().all(|list| *list == lists[0]) {
            Self::Always(lists.swap_remove(0))
        } else {
            Self::ByNext(lists)
        }
    }

    /// The rules that match if `class` comes next. Those with probed conditions only may.
    pub fn before(&self, class: ClassId) -> &[RuleId] {
        match self {
            Self::Always(rules) => rules,
            Self::ByNext(lists) => &lists[class.index()],
        }
    }

    pub fn lists(&self) -> &[Vec<RuleId>] {
        match self {
            Self::Always(rules) => std::slice::from_ref(rules),
            Self::ByNext(lists) => lists,
        }
    }

    pub fn may_match(&self) -> bool {
        self.lists().iter().any(|rules| !rules.is_empty())
    }

    pub fn sure_winner(&self, spec: &Spec) -> Option<RuleId> {
        let Self::Always(rules) = self else { return None };
        first_unless_probed(spec, rules)
    }

    /// The rule that wins if `class` comes next, whatever follows that.
    pub fn winner_before(&self, spec: &Spec, class: ClassId) -> Option<RuleId> {
        first_unless_probed(spec, self.before(class))
    }
}

fn first_unless_probed(spec: &Spec, rules: &[RuleId]) -> Option<RuleId> {
    let winner = *rules.first()?;
    (winner == HELPER || probed_conditions(spec.rule(winner)) == [None, None]).then_some(winner)
}
