//! Thompson's construction. Each pattern is built back to front, knowing the state it leads to, so
//! nothing needs patching but loops.

use std::rc::Rc;

use super::limits::{self, WORK_PER_PIECE};
use super::{Determinizer, Dfa, Entry, Nfa, NfaState, NfaStateId, Part, Role, StateId};
use crate::spec::as_neighbour;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::probed_conditions;
use crate::spec::{Neighbour, Pattern, Rule, RuleId, Spec, SymbolSet, max_pieces};
use crate::util::hash::{Interner, Map};

impl Nfa {
    pub fn new(spec: &Spec) -> Result<Self, Diagnostic> {
        Self::with_rules(spec, |_| true)
    }

    /// The NFA of the rules that pass `is_included`.
    pub fn with_rules(
        spec: &Spec,
        is_included: impl Fn(RuleId) -> bool,
    ) -> Result<Self, Diagnostic> {
        Ok(Self::within(max_pieces(spec.max_states), spec, is_included)?.0)
    }

    /// Also returns the fuel that is left.
    fn within(
        fuel: usize,
        spec: &Spec,
        is_included: impl Fn(RuleId) -> bool,
    ) -> Result<(Self, usize), Diagnostic> {
        let mut builder = Builder {
            spec,
            nfa: Self {
                encoding: spec.encoding,
                states: Vec::new(),
                sets: Vec::new(),
                part_of: Vec::new(),
                parts: Vec::new(),
                entries: spec.mode_ids().map(|mode| (Entry::Mode(mode), Vec::new())).collect(),
            },
            sets: Interner::default(),
            differences: Map::default(),
            fuel,
        };
        let mut costliest = (0, RuleId(0));
        for rule in spec.rule_ids().filter(|&rule| is_included(rule)) {
            let fuel = builder.fuel;
            let built = builder.rule(rule);
            costliest = costliest.max((fuel - builder.fuel, rule));
            match built {
                Ok(()) => {}
                Err(TooLarge::Nfa) => return Err(limits::nfa_too_large(spec, costliest.1)),
                Err(TooLarge::Difference) => return Err(limits::dfa_too_large(spec, rule)),
            }
        }
        Ok((Self { sets: builder.sets.values, ..builder.nfa }, builder.fuel))
    }
}

enum TooLarge {
    Nfa,
    Difference,
}

type Built = Result<NfaStateId, TooLarge>;

struct Builder<'a> {
    spec: &'a Spec,
    nfa: Nfa,
    sets: Interner<SymbolSet>,
    /// By the address of the node, so that a repeat determinizes it once. Emptied after each part.
    /// The flag says whether it matches the empty string.
    differences: Map<*const Pattern, (Rc<Dfa>, bool)>,
    /// How many more nodes may be expanded.
    fuel: usize,
}

impl Builder<'_> {
    fn rule(&mut self, id: RuleId) -> Result<(), TooLarge> {
        let rule = self.spec.rule(id);
        let conditions = self.one_symbol_conditions(rule);
        let main = [&rule.pattern].into_iter().chain(&rule.trailing_context).chain(&conditions);
        let mut starts = vec![self.part(id, Role::Main, main)?];
        for (role, patterns) in [(Role::And, &rule.and), (Role::Except, &rule.except)] {
            for pattern in patterns {
                starts.push(self.part(id, role, [pattern].into_iter())?);
            }
        }
        self.spend(rule.modes.len().saturating_mul(starts.len()) / 8)?;
        for mode in &rule.modes {
            self.nfa.entries[mode.index()].1.extend(&starts);
        }

        let entries = [Entry::FollowedBy(id), Entry::NotFollowedBy(id)];
        for (entry, condition) in entries.into_iter().zip(probed_conditions(rule)) {
            condition.map(|pattern| self.helper(id, entry, pattern)).transpose()?;
        }
        if let Some(tail) = &rule.trailing_context {
            if tail.fixed_length().or(rule.pattern.fixed_length()).is_none() {
                self.helper(id, Entry::Head(id), &without_line_start(&rule.pattern))?;
                self.helper(id, Entry::ReversedTail(id), &tail.reversed())?;
            }
        }
        Ok(())
    }

    fn one_symbol_conditions(&self, rule: &Rule) -> Vec<Pattern> {
        let wanted = rule.followed_by.as_ref().and_then(as_neighbour);
        let unwanted = rule.not_followed_by.as_ref().and_then(as_neighbour);
        let all_but = |Neighbour { symbols, or_edge }| Neighbour {
            symbols: self.spec.encoding.symbols().difference(&symbols),
            or_edge: !or_edge,
        };
        wanted.into_iter().chain(unwanted.map(all_but)).map(Pattern::Ahead).collect()
    }

    fn helper(&mut self, rule: RuleId, entry: Entry, pattern: &Pattern) -> Result<(), TooLarge> {
        let start = self.part(rule, Role::Helper, [pattern].into_iter())?;
        self.nfa.entries.push((entry, vec![start]));
        Ok(())
    }

    fn part<'p>(
        &mut self,
        rule: RuleId,
        role: Role,
        sequence: impl DoubleEndedIterator<Item = &'p Pattern>,
    ) -> Built {
        let is_ordered = role == Role::Main && self.spec.rule(rule).pattern.has_lazy_repeat();
        self.nfa.parts.push(Part { rule, role, is_ordered });
        self.differences.clear();
        let end = self.add(NfaState::Final);
        sequence.rev().try_fold(end, |next, pattern| self.pattern(pattern, next))
    }

    fn pattern(&mut self, pattern: &Pattern, next: NfaStateId) -> Built {
        // A set is hashed at each use, and that of a Unicode class has hundreds of ranges.
        self.spend(match pattern {
            Pattern::Set(symbols)
            | Pattern::Behind(Neighbour { symbols, .. })
            | Pattern::Ahead(Neighbour { symbols, .. }) => 1 + symbols.ranges().len() / 128,
            _ => 1,
        })?;
        match pattern {
            Pattern::Set(symbols) => Ok(self.step(symbols.clone(), next)),
            Pattern::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.pattern(part, next))
            }
            Pattern::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.pattern(part, next));
                let starts = starts.collect::<Result<Vec<_>, _>>()?;
                Ok(self.any_of(starts))
            }
            Pattern::Repeat { pattern, min, max, is_lazy } => {
                self.repeat(pattern, *min, *max, *is_lazy, next)
            }
            Pattern::Group { pattern, .. } => self.pattern(pattern, next),
            Pattern::Difference(kept, removed) => self.difference(pattern, kept, removed, next),
            &Pattern::Behind(Neighbour { ref symbols, or_edge }) => {
                let set = self.sets.intern(symbols.clone());
                Ok(self.add(NfaState::Behind { set, or_edge, next }))
            }
            &Pattern::Ahead(Neighbour { ref symbols, or_edge }) => {
                let set = self.sets.intern(symbols.clone());
                Ok(self.add(NfaState::Ahead { set, or_edge, next }))
            }
        }
    }

    fn repeat(
        &mut self,
        body: &Pattern,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
        exit: NfaStateId,
    ) -> Built {
        let fork = |again| match is_lazy {
            true => NfaState::Split(exit, again),
            false => NfaState::Split(again, exit),
        };
        let mut start = exit;
        let mut copies = min;
        if let Some(max) = max {
            for _ in min..max {
                let again = self.pattern(body, start)?;
                start = self.add(fork(again));
            }
        } else {
            let junction = self.add(NfaState::Final);
            let again = self.pattern(body, junction)?;
            self.nfa.states[junction.index()] = fork(again);
            copies = min.saturating_sub(1);
            start = match min {
                // As `(x+)?`, or a path through an empty `x` would end at the junction it came
                // from and lose the place that the `regex` crate gives it in the order.
                0 if body.is_nullable() => self.add(fork(again)),
                0 => junction,
                _ => again,
            };
        }
        (0..copies).try_fold(start, |next, _| self.pattern(body, next))
    }

    /// Copies in the minimal automaton of `kept` except `removed`.
    fn difference(
        &mut self,
        whole: &Pattern,
        kept: &Pattern,
        removed: &Pattern,
        exit: NfaStateId,
    ) -> Built {
        if !self.differences.contains_key(&(whole as *const _)) {
            let mut spec = Spec::new(self.spec.encoding, "");
            spec.max_states = self.spec.max_states;
            let rule = Rule::new("", Default::default(), kept.clone());
            spec.rules.push(Rule { except: vec![removed.clone()], ..rule });
            let dfa = self.minimal(&spec)?;
            self.differences.insert(whole, (Rc::new(dfa), whole.is_nullable()));
        }
        let (dfa, is_nullable) = self.differences[&(whole as *const _)].clone();
        let copies: Vec<_> = dfa.states().map(|_| self.add(NfaState::Final)).collect();
        for state in dfa.states() {
            let targets = dfa.targets(state);
            self.spend((1 + targets.len()) * (1 + dfa.alphabet.ranges().len() / 32))?;
            let step = |target: StateId| {
                let symbols = dfa.alphabet.symbols(|class| dfa.next(state, class) == target);
                self.step(symbols, copies[target.index()])
            };
            let mut ways: Vec<_> = targets.into_iter().map(step).collect();
            ways.extend(dfa.verdict(state).may_match().then_some(exit));
            let way = self.any_of(ways);
            self.nfa.states[copies[state.index()].index()] = NfaState::Split(way, way);
        }
        // A mode's automaton leaves out the empty match.
        let start = copies[dfa.start(0, 0).index()];
        Ok(if is_nullable { self.add(NfaState::Split(start, exit)) } else { start })
    }

    /// Builds on this NFA's fuel, so that many differences cost no more than one may.
    fn minimal(&mut self, spec: &Spec) -> Result<Dfa, TooLarge> {
        const SET_UP: usize = 16;
        let (nfa, fuel) = Nfa::within(self.fuel, spec, |_| true).map_err(|_| TooLarge::Nfa)?;
        let built = Determinizer::new(spec, &nfa).and_then(Determinizer::finish);
        let (dfa, work) = built.map_err(|_| TooLarge::Difference)?;
        self.fuel = fuel;
        self.spend(SET_UP + 2 * dfa.state_count() + (4 * work / WORK_PER_PIECE) as usize)?;
        Ok(dfa.without_shadowed(spec).minimized())
    }

    fn spend(&mut self, pieces: usize) -> Result<(), TooLarge> {
        let left = self.fuel.checked_sub(pieces);
        self.fuel = left.unwrap_or(0);
        left.map(drop).ok_or(TooLarge::Nfa)
    }

    fn any_of(&mut self, starts: Vec<NfaStateId>) -> NfaStateId {
        let split =
            starts.into_iter().rev().reduce(|rest, first| self.add(NfaState::Split(first, rest)));
        // With no way to go, a step on no symbol, to itself.
        split.unwrap_or_else(|| {
            self.step(SymbolSet::default(), NfaStateId::new(self.nfa.states.len()))
        })
    }

    fn step(&mut self, symbols: SymbolSet, next: NfaStateId) -> NfaStateId {
        let set = self.sets.intern(symbols);
        self.add(NfaState::Step { set, next })
    }

    fn add(&mut self, state: NfaState) -> NfaStateId {
        self.nfa.states.push(state);
        self.nfa.part_of.push(self.nfa.parts.len() as u32 - 1);
        NfaStateId::new(self.nfa.states.len() - 1)
    }
}

/// Drops the `^` that a rule with trailing context may start with.
fn without_line_start(pattern: &Pattern) -> Pattern {
    match pattern {
        Pattern::Behind(_) => Pattern::EMPTY,
        Pattern::Concat(parts) => Pattern::Concat(parts.iter().map(without_line_start).collect()),
        other => other.clone(),
    }
}
