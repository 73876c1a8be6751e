//! The subset construction, over classes.
//!
//! Assertions need no more than this: a state remembers the kind of symbol that led to it if its
//! closure may ask, and has a closure for each kind of symbol ahead if that is asked.

use super::closure::Closure;
use super::kernels::Kernels;
use super::{Alphabet, Dfa, Entry, Nfa, NfaState, NfaStateId, Role, StateId, Verdict, limits};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{RuleId, Spec};
use crate::util::hash::{Interner, Map, mix};
use crate::util::sort::SharedSort;

/// Set in the mark of a mode's start state, which never matches. The rest is the kind behind.
const STARTS_A_MODE: u32 = 1 << 31;
const UNEXPANDED: u32 = u32::MAX;
/// What a stored word costs against [`limits::max_work`], beside a step's 1.
const WORK_PER_WORD: u64 = 8;

/// Builds states on demand, so that a few inputs can be tried without building them all.
pub struct Determinizer<'a> {
    spec: &'a Spec,
    nfa: &'a Nfa,
    closure: Closure<'a>,
    looks_behind: Vec<bool>,
    /// Whether any part is ordered or beside a main one, so that kernels need more than sorting.
    has_special_parts: bool,
    kernels: Kernels,
    starts: Vec<StateId>,
    next: Vec<StateId>,
    verdict_of: Vec<u32>,
    verdicts: Interner<Verdict>,
    /// By class: the kernel being gathered, and its hash.
    buckets: Vec<(Vec<NfaStateId>, u64)>,
    work: u64,
    max_work: u64,
}

impl<'a> Determinizer<'a> {
    pub fn new(spec: &'a Spec, nfa: &'a Nfa) -> Result<Self, Diagnostic> {
        let max_work = limits::max_work(spec);
        if !Alphabet::is_within(&nfa.sets, max_work / (2 * WORK_PER_WORD)) {
            return Err(limits::too_many_sets(spec, largest_rule(nfa)));
        }
        let closure = Closure::new(spec, nfa);
        let classes = closure.alphabet.class_count();
        let is_side = |role| matches!(role, Role::And | Role::Except);
        let mut this = Self {
            spec,
            nfa,
            looks_behind: closure.looks_behind(),
            has_special_parts: nfa.parts.iter().any(|part| part.is_ordered || is_side(part.role)),
            closure,
            kernels: Kernels::new(),
            starts: Vec::new(),
            next: vec![StateId::DEAD; classes],
            verdict_of: vec![0],
            verdicts: Interner::default(),
            buckets: vec![(Vec::new(), 0); classes],
            work: 0,
            max_work,
        };
        this.verdicts.intern(Verdict::Always(Vec::new()));
        for (entry, kernel) in &nfa.entries {
            let flag = if matches!(entry, Entry::Mode(_)) { STARTS_A_MODE } else { 0 };
            for behind in 0..this.closure.behind.examples.len() as u32 {
                let start = this.state(&mut kernel.clone(), behind, flag);
                this.starts.push(start);
                this.work += WORK_PER_WORD;
                this.check_limits()?;
            }
        }
        Ok(this)
    }

    /// The whole automaton, and the steps that it took.
    pub(super) fn finish(mut self) -> Result<(Dfa, u64), Diagnostic> {
        let mut state = StateId(0);
        while state.index() < self.kernels.len() {
            self.expand(state)?;
            state.0 += 1;
        }
        let dfa = Dfa {
            alphabet: self.closure.alphabet,
            entries: self.nfa.entries.iter().map(|&(entry, _)| entry).collect(),
            next: self.next,
            verdict_of: self.verdict_of,
            verdicts: self.verdicts.values,
            context_of: self.closure.behind.of_class,
            starts: self.starts,
        };
        Ok((dfa, self.work + self.closure.visits))
    }

    /// Once this fails it always does, and no more states may be expanded.
    pub fn check_limits(&self) -> Result<(), Diagnostic> {
        if self.kernels.len() - 1 > self.spec.max_states {
            Err(limits::dfa_too_large(self.spec, self.most_varied_rule()))
        } else if self.work + self.closure.visits > self.max_work {
            Err(limits::too_much_work(self.spec, self.most_varied_rule()))
        } else {
            Ok(())
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.closure.alphabet
    }

    /// The start states of an entry by context.
    pub fn starts(&self, entry: usize) -> &[StateId] {
        let contexts = self.closure.behind.examples.len();
        &self.starts[entry * contexts..][..contexts]
    }

    /// The verdict of `state` and its next states by class.
    pub fn expand(&mut self, state: StateId) -> Result<(&Verdict, &[StateId]), Diagnostic> {
        let classes = self.buckets.len();
        if self.verdict_of[state.index()] == UNEXPANDED {
            match self.gather(state) {
                Some(verdict) => {
                    self.verdict_of[state.index()] = verdict;
                    self.link(state);
                }
                None => self.work = self.max_work + 1,
            }
        }
        // For what the caller does with the row.
        self.work += WORK_PER_WORD + classes as u64 / WORK_PER_WORD;
        self.check_limits()?;
        let verdict = &self.verdicts.values[self.verdict_of[state.index()] as usize];
        Ok((verdict, &self.next[state.index() * classes..][..classes]))
    }

    /// Fills the buckets with where each class leads from `state`, and returns its verdict.
    /// Gives up where that alone would take too long or fill the memory.
    fn gather(&mut self, state: StateId) -> Option<u32> {
        let allowed = self.work + self.max_work / WORK_PER_WORD;
        let (kernel, mark) = self.kernels.get(state);
        let mut lists = Vec::new();
        let mut depends_on_next = false;
        for ahead in 0..self.closure.ahead.examples.len() as u32 {
            let matches = self.closure.compute(kernel, mark & !STARTS_A_MODE, ahead);
            if self.work + self.closure.visits > self.max_work {
                return None;
            }
            lists.push(if mark & STARTS_A_MODE == 0 { matches } else { Vec::new() });
            depends_on_next |= self.closure.looked_ahead;
            for member in &self.closure.reached {
                let NfaState::Step { set, next } = self.nfa.states[member.index()] else {
                    continue;
                };
                let classes = &self.closure.classes_in[set as usize];
                self.work += classes.len() as u64;
                if self.work > allowed {
                    return None;
                }
                for class in classes {
                    if !depends_on_next || self.closure.ahead.of_class[class.index()] == ahead {
                        let (bucket, hash) = &mut self.buckets[class.index()];
                        bucket.push(next);
                        *hash = mix(*hash, next.0 as u64 + 1);
                    }
                }
            }
            if !depends_on_next {
                break;
            }
        }
        if depends_on_next {
            let kinds = &self.closure.ahead.of_class;
            // A list of its own for each class, kept twice over.
            let words: usize = kinds.iter().map(|&kind| 8 + 2 * lists[kind as usize].len()).sum();
            self.work += words as u64 * WORK_PER_WORD / 2;
            if self.work > self.max_work {
                return None;
            }
            lists = kinds.iter().map(|&kind| lists[kind as usize].clone()).collect();
        }
        Some(self.verdicts.intern(Verdict::new(lists)))
    }

    /// Turns the buckets into the row of `state`, and empties them.
    fn link(&mut self, state: StateId) {
        const RECENT: usize = 64;
        let mut buckets = std::mem::take(&mut self.buckets);
        let row = state.index() * buckets.len();
        // Most classes lead where an earlier one did. This finds it without sorting the bucket.
        let mut recent = [0; RECENT];
        let mut kernel = Vec::new();
        for (class, (bucket, hash)) in buckets.iter().enumerate() {
            if bucket.is_empty() {
                continue;
            }
            let behind = self.closure.behind.of_class[class];
            let twin = std::mem::replace(&mut recent[(hash >> 32) as usize % RECENT], class);
            self.next[row + class] = if twin < class
                && self.closure.behind.of_class[twin] == behind
                && buckets[twin].1 == *hash
                && buckets[twin].0 == *bucket
            {
                self.next[row + twin]
            } else {
                kernel.clone_from(bucket);
                self.state(&mut kernel, behind, 0)
            };
        }
        for (bucket, hash) in &mut buckets {
            bucket.clear();
            *hash = 0;
        }
        self.buckets = buckets;
    }

    fn state(&mut self, kernel: &mut Vec<NfaStateId>, behind: u32, flag: u32) -> StateId {
        if self.has_special_parts {
            self.normalize(kernel);
        } else {
            kernel.sort_unstable();
            kernel.dedup();
        }
        let asks = behind != 0 && kernel.iter().any(|member| self.looks_behind[member.index()]);
        let state = self.kernels.intern(kernel, if asks { behind | flag } else { flag });
        self.work += kernel.len() as u64 * 4;
        if state.index() == self.verdict_of.len() {
            let classes = self.closure.alphabet.class_count();
            self.verdict_of.push(UNEXPANDED);
            self.next.resize(self.next.len() + classes, StateId::DEAD);
            self.work += (kernel.len() + classes) as u64 * WORK_PER_WORD;
        }
        state
    }

    /// Sorts all but ordered parts, and drops the sides of rules whose main part has died.
    fn normalize(&self, kernel: &mut Vec<NfaStateId>) {
        let part_of = |member: &NfaStateId| self.nfa.part_of[member.index()];
        let part = |member: &NfaStateId| self.nfa.parts[part_of(member) as usize];
        kernel.order_by(|member| {
            (part_of(member), if part(member).is_ordered { 0 } else { member.0 })
        });
        kernel.dedup();
        let mut seen = Map::default();
        let mut live_rule = None;
        kernel.retain(|member| match part(member).role {
            Role::Main | Role::Helper => {
                live_rule = Some(part(member).rule);
                !part(member).is_ordered || seen.insert(*member, ()).is_none()
            }
            Role::And | Role::Except => live_rule == Some(part(member).rule),
        });
    }

    /// The rule whose share of the kernels takes the most forms, in a sample of the states.
    fn most_varied_rule(&self) -> RuleId {
        const SAMPLE: usize = 2_000;
        let rule_of =
            |member: &NfaStateId| self.nfa.parts[self.nfa.part_of[member.index()] as usize].rule;
        let mut seen = Map::default();
        let mut forms = vec![0usize; self.spec.rules.len()];
        for index in (0..self.kernels.len()).step_by(self.kernels.len().div_ceil(SAMPLE)) {
            let kernel = self.kernels.get(StateId::new(index)).0;
            for share in kernel.chunk_by(|a, b| rule_of(a) == rule_of(b)) {
                forms[rule_of(&share[0]).index()] += usize::from(seen.insert(share, ()).is_none());
            }
        }
        self.spec.rule_ids().max_by_key(|rule| forms[rule.index()]).unwrap_or_default()
    }
}

fn largest_rule(nfa: &Nfa) -> RuleId {
    let largest = nfa.part_of.chunk_by(u32::eq).max_by_key(|states| states.len());
    largest.map(|states| nfa.parts[states[0] as usize].rule).unwrap_or_default()
}
