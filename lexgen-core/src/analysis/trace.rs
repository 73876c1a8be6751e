//! Why a token came out as it did.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::automata::walk::{Stand, Walker};
use crate::automata::{Dfa, Nfa, StateId};
use crate::dynamic::interpreter::Match;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{RuleId, Spec};

/// How many bytes past a token a failing attempt is followed. Following all of each could take
/// quadratic time.
const LONGEST_DETOUR: usize = 1024;

pub struct Tracer<'a> {
    spec: &'a Spec,
    /// Keeps the rules that lose.
    whole: Dfa,
    /// Numbered as in the graph.
    minimal: Dfa,
}

pub struct Trace {
    /// `None` if no rule can match in this mode.
    pub start: Option<StateId>,
    pub steps: Vec<Step>,
    /// Each other rule that matched, with its longest match. The longest come first.
    pub rivals: Vec<Rival>,
    /// The end of the match before trailing context is cut, or a closer looked for.
    pub match_end: usize,
}

/// Input that leads to a state, and then stays there.
pub struct Step {
    pub span: Range<usize>,
    pub state: StateId,
}

pub struct Rival {
    pub rule: RuleId,
    pub end: usize,
    pub loss: Loss,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    Shorter,
    Inherited,
    Priority,
    Kind,
    Order,
    Condition,
    /// It won the match, but is not closed, or pops an empty stack.
    Failed,
}

impl<'a> Tracer<'a> {
    pub fn new(spec: &'a Spec) -> Result<Self, Diagnostic> {
        let whole = Dfa::new(spec, &Nfa::new(spec)?)?;
        Ok(Self { spec, minimal: whole.clone().without_shadowed(spec).minimized(), whole })
    }

    /// Retraces a match that the interpreter found in `input`.
    pub fn trace(&self, input: &[u8], found: &Match) -> Trace {
        let is_cut = found.rule.is_some_and(|rule| self.spec.rule(rule).trailing_context.is_some());
        let limit = if is_cut { found.stop } else { found.stop.min(found.end + LONGEST_DETOUR) };
        let walk = |dfa| {
            let stands = Walker { dfa, input }.walk(found.mode.index(), found.start);
            stands.take_while(move |stand| stand.at <= limit)
        };
        let mut stands = walk(&self.minimal);
        let start = stands.next().map(|stand| stand.state);
        let mut steps: Vec<Step> = Vec::new();
        for Stand { at, state, .. } in stands {
            match steps.last_mut() {
                Some(step) if step.state == state => step.span.end = at,
                last => {
                    let from = last.map_or(found.start, |step| step.span.end);
                    steps.push(Step { span: from..at, state });
                }
            }
        }
        let (match_end, rivals) = self.rivals(input, found, walk(&self.whole).collect());
        Trace { start, steps, rivals, match_end }
    }

    fn rivals(&self, input: &[u8], found: &Match, stands: Vec<Stand>) -> (usize, Vec<Rival>) {
        let walker = Walker { dfa: &self.whole, input };
        // By rule: the end of its longest match, and whether its conditions hold there.
        let mut longest = BTreeMap::new();
        let mut best = None;
        for stand in stands.iter().rev() {
            let verdict = self.whole.verdict(stand.state);
            let allowed = verdict.before(stand.next);
            for &rule in allowed.iter().chain(verdict.lists().iter().flatten()) {
                if self.spec.rule(rule).is_default
                    || (best.is_some() && longest.contains_key(&rule))
                {
                    continue;
                }
                let holds = allowed.contains(&rule) && walker.probes_hold(rule, stand.at);
                longest.entry(rule).or_insert((stand.at, holds));
                best = best.or(holds.then_some((rule, stand.at)));
            }
        }
        let rival = |(rule, (end, holds)): (RuleId, (usize, bool))| {
            let loss = match best.filter(|_| holds) {
                None => Loss::Condition,
                Some((winner, _)) if winner == rule => Loss::Failed,
                Some((_, best_end)) if end < best_end => Loss::Shorter,
                Some((winner, _)) => Loss::in_tie(self.spec, winner, rule),
            };
            (Some(rule) != found.rule || !holds).then_some(Rival { rule, end, loss })
        };
        let mut rivals: Vec<_> = longest.into_iter().filter_map(rival).collect();
        rivals
            .sort_by_key(|rival| (std::cmp::Reverse(rival.end), self.spec.precedence(rival.rule)));
        (best.map_or(found.end, |(_, end)| end), rivals)
    }
}

impl Loss {
    pub(super) fn in_tie(spec: &Spec, winner: RuleId, loser: RuleId) -> Self {
        let (winner, loser) = (spec.rule(winner).rank, spec.rule(loser).rank);
        match (winner.priority == loser.priority, winner.kind == loser.kind) {
            _ if winner.depth != loser.depth => Self::Inherited,
            (false, _) => Self::Priority,
            (true, false) => Self::Kind,
            (true, true) => Self::Order,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Shorter => "shorter",
            Self::Inherited => "inherited",
            Self::Priority => "priority",
            Self::Kind => "kind",
            Self::Order => "order",
            Self::Condition => "condition",
            Self::Failed => "failed",
        }
    }

    pub fn explanation(self) -> &'static str {
        match self {
            Self::Shorter => "its match is shorter",
            Self::Inherited => "it is inherited, and the mode's own rules win ties",
            Self::Priority => "its priority is lower",
            Self::Kind => "in a tie, tokens come before regexes, and skips last",
            Self::Order => "it comes later in the spec",
            Self::Condition => "what follows doesn't meet its condition",
            Self::Failed => "it is never closed, or there is no mode to pop",
        }
    }
}
