//! One attempt at a token, as a deterministic automaton of its own.

use std::borrow::Cow;

use crate::automata::walk::probe_entries;
use crate::automata::{ClassId, Dfa, StateId};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Action, Mode, ModeId, Rank, Rule, RuleId, Spec};

/// Stands for a place in the input. Equal marks are the same place.
pub type Mark = u32;

pub struct Machine<'a> {
    pub spec: &'a Spec,
    pub dfa: Cow<'a, Dfa>,
    /// By rule: the entries of its probed conditions.
    probes: Vec<[Option<usize>; 2]>,
    has_probes: bool,
    /// The rules whose trailing context is followed. See [`Machine::with_cuts`].
    cut_rules: Vec<RuleId>,
}

/// All that the input so far has settled, and all that it has left open.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Scan {
    state: StateId,
    /// The context after the last symbol, where a probe may ask for it.
    context: u32,
    /// The matches that can still come out, best first.
    pub choices: Vec<Choice>,
    /// By rule, and then the latest first.
    tails: Vec<Tail>,
    fallback: Fallback,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    /// `None` for the one symbol that is passed over when nothing matches.
    pub rule: Option<RuleId>,
    pub end: Mark,
    /// For a rule that may reject, the end with trailing context: it decides what is tried next.
    pub uncut_end: Mark,
    /// The states of the `followed_by` and `not_followed_by` that are still undecided.
    probes: [Option<StateId>; 2],
}

/// Trailing context being matched from a place where its rule's head has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Tail {
    rule: RuleId,
    state: StateId,
    head_end: Mark,
}

/// When to add the choice of no rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Fallback {
    Due {
        has_read: bool,
        whole_character: bool,
    },
    #[default]
    Added,
}

impl<'a> Machine<'a> {
    /// A machine that knows who wins, but takes trailing context for part of the token.
    pub fn new(spec: &'a Spec, minimal: &'a Dfa) -> Self {
        Self::assemble(spec, Cow::Borrowed(minimal), Vec::new())
    }

    /// A machine that also knows where trailing context is cut. For each `r/s`, its automaton has
    /// an added rule that reports `r` and gives way, and an added mode that matches `s`.
    pub fn with_cuts(spec: &'a Spec, minimal: &'a Dfa) -> Result<Self, Diagnostic> {
        let has_context = |rule: &RuleId| spec.rule(*rule).trailing_context.is_some();
        let cut_rules: Vec<_> = spec.rule_ids().filter(has_context).collect();
        if cut_rules.is_empty() {
            return Ok(Self::new(spec, minimal));
        }
        let mut extended = spec.clone();
        for rule in cut_rules.iter().map(|&rule| spec.rule(rule)) {
            extended.rules.push(Rule {
                modes: rule.modes.clone(),
                rank: Rank { priority: i64::MAX, ..rule.rank },
                action: Action { may_reject: true, ..Action::default() },
                ..Rule::new(&rule.name, rule.location, rule.pattern.clone())
            });
        }
        for rule in cut_rules.iter().map(|&rule| spec.rule(rule)) {
            let modes = vec![ModeId::new(extended.modes.len())];
            extended.modes.push(Mode::new(String::new(), rule.location));
            let tail = |tail| Rule { modes, ..Rule::new(&rule.name, rule.location, tail) };
            extended.rules.extend(rule.trailing_context.clone().map(tail));
        }
        Ok(Self::assemble(spec, Cow::Owned(Dfa::minimal(&extended)?), cut_rules))
    }

    fn assemble(spec: &'a Spec, dfa: Cow<'a, Dfa>, cut_rules: Vec<RuleId>) -> Self {
        let probes: Vec<_> = spec.rule_ids().map(|rule| probe_entries(&dfa, rule)).collect();
        let has_probes = probes.iter().any(|entries| *entries != [None, None]);
        Self { spec, dfa, probes, has_probes, cut_rules }
    }

    /// The scan at mark 0, after a symbol of class `before`. With `whole_character`, a spec for
    /// bytes passes over all of an unmatched character at once.
    pub fn start(&self, mode: ModeId, before: ClassId, whole_character: bool) -> Scan {
        let has_empty_head = |&index: &usize| {
            let rule = self.spec.rule(self.cut_rules[index]);
            rule.modes.contains(&mode) && rule.pattern.is_nullable()
        };
        let tails = (0..self.cut_rules.len()).filter(has_empty_head);
        Scan {
            state: self.dfa.start(mode.index(), self.dfa.context_after(before)),
            tails: tails.map(|index| self.tail(index, 0)).collect(),
            fallback: Fallback::Due { has_read: false, whole_character },
            ..Scan::default()
        }
    }

    /// Reads the symbols of one character from the place `here`. After the edge, the first choice
    /// is the outcome.
    pub fn read_character(&self, scan: &mut Scan, classes: &[ClassId], here: Mark) {
        for (offset, &class) in classes.iter().enumerate() {
            self.read(scan, class, here + offset as Mark, offset == 0);
        }
    }

    fn read(&self, scan: &mut Scan, class: ClassId, here: Mark, starts_character: bool) {
        self.add_matches(scan, class, here);
        if let Fallback::Due { has_read, whole_character } = scan.fallback {
            scan.fallback = if has_read && (starts_character || !whole_character) {
                scan.choices.push(Choice { rule: None, end: here, uncut_end: here, probes: SURE });
                Fallback::Added
            } else {
                Fallback::Due { has_read: true, whole_character }
            };
        }
        if self.has_probes {
            self.step_probes(scan, class);
        }
        if let Some(last) = scan.choices.iter().position(|choice| self.is_final(choice)) {
            scan.choices.truncate(last + 1);
        }
        scan.state = self.step(scan.state, class);
        if scan.state == StateId::DEAD {
            scan.tails.clear();
        }
        scan.tails.iter_mut().for_each(|tail| tail.state = self.step(tail.state, class));
        // Of two tails in one state, the one with the longer head will always be preferred.
        keep_firsts(&mut scan.tails, |tail| Some(tail.state));
        scan.tails.retain(|tail| tail.state != StateId::DEAD);
        if self.has_probes && scan.state != StateId::DEAD {
            scan.context = self.dfa.context_after(class) as u32;
        }
    }

    fn add_matches(&self, scan: &mut Scan, next: ClassId, here: Mark) {
        let mut added = 0;
        for &rule in self.dfa.verdict(scan.state).before(next) {
            if let Some(index) = rule.index().checked_sub(self.spec.rules.len()) {
                let tail = self.tail(index, here);
                scan.tails.insert(scan.tails.partition_point(|old| old.rule < tail.rule), tail);
            } else if !self.spec.rule(rule).is_default {
                let start = |entry| self.dfa.start(entry, scan.context as usize);
                let probes = self.probes[rule.index()].map(|entry| entry.map(start));
                let end = self.cut(scan, rule, here);
                let uncut_end = if self.spec.rule(rule).action.may_reject { here } else { end };
                scan.choices.insert(added, Choice { rule: Some(rule), end, uncut_end, probes });
                added += 1;
            }
        }
        // If all of these reject, lexing goes on as for a shorter input, which is searched too.
        if scan.choices[..added].iter().any(|choice| choice.probes == SURE) {
            scan.choices.truncate(added);
        }
    }

    /// The end of the longest head whose rest matches the rule's trailing context.
    fn cut(&self, scan: &Scan, rule: RuleId, here: Mark) -> Mark {
        let Some(context) = &self.spec.rule(rule).trailing_context else { return here };
        let has_matched = |tail: &&Tail| match tail.head_end == here {
            true => context.is_nullable(),
            false => self.dfa.verdict(tail.state).may_match(),
        };
        let mut tails = scan.tails.iter().filter(|tail| tail.rule == rule);
        tails.find(has_matched).map_or(here, |tail| tail.head_end)
    }

    fn step_probes(&self, scan: &mut Scan, class: ClassId) {
        scan.choices.retain_mut(|choice| {
            choice.probes.iter_mut().zip([true, false]).all(|(probe, is_wanted)| {
                let Some(state) = *probe else { return true };
                let has_matched = !self.dfa.verdict(state).before(class).is_empty();
                let next = self.step(state, class);
                *probe = (!has_matched && next != StateId::DEAD).then_some(next);
                probe.is_some() || has_matched == is_wanted
            })
        });
        // A choice can't outlive a better one that waits for the same.
        keep_firsts(&mut scan.choices, |choice| (choice.probes != SURE).then_some(choice.probes));
    }

    fn is_final(&self, choice: &Choice) -> bool {
        choice.probes == SURE
            && choice.rule.is_none_or(|rule| !self.spec.rule(rule).action.may_reject)
    }

    fn tail(&self, index: usize, head_end: Mark) -> Tail {
        let state = self.dfa.start(self.spec.modes.len() + index, 0);
        Tail { rule: self.cut_rules[index], state, head_end }
    }

    fn step(&self, state: StateId, class: ClassId) -> StateId {
        self.dfa.row(state).get(class.index()).copied().unwrap_or(StateId::DEAD)
    }
}

const SURE: [Option<StateId>; 2] = [None, None];

impl Scan {
    /// Whether no further input can change the outcome.
    pub(super) fn is_over(&self) -> bool {
        self.state == StateId::DEAD
            && self.fallback == Fallback::Added
            && self.choices.iter().all(|choice| choice.probes == SURE)
    }

    /// Whether some rule will match, whatever follows.
    pub fn has_match(&self) -> bool {
        self.choices.iter().any(|choice| choice.rule.is_some() && choice.probes == SURE)
    }

    pub(super) fn marks(&mut self) -> impl Iterator<Item = &mut Mark> {
        let ends =
            self.choices.iter_mut().flat_map(|choice| [&mut choice.end, &mut choice.uncut_end]);
        ends.chain(self.tails.iter_mut().map(|tail| &mut tail.head_end))
    }

    pub(super) fn size(&self) -> usize {
        self.choices.len() + self.tails.len()
    }

    /// Like `clone_from`, which when derived doesn't reuse the lists.
    pub(super) fn copy(&mut self, other: &Self) {
        (self.state, self.context, self.fallback) = (other.state, other.context, other.fallback);
        self.choices.clone_from(&other.choices);
        self.tails.clone_from(&other.tails);
    }
}

/// Removes each item that has the key of an earlier one.
fn keep_firsts<T, K: PartialEq>(items: &mut Vec<T>, key: impl Fn(&T) -> Option<K>) {
    for index in (1..items.len()).rev() {
        let own = key(&items[index]);
        if own.is_some() && items[..index].iter().any(|earlier| key(earlier) == own) {
            items.remove(index);
        }
    }
}
