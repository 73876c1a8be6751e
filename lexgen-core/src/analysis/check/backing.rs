//! How far the lexer can read towards a match of each rule, only to give up and go back.

use std::collections::VecDeque;

use super::{Finding, Lint};
use crate::analysis::text::symbol_noun;
use crate::analysis::{Analysis, Lexed, count, describe_rule, excerpt};
use crate::automata::walk::Walker;
use crate::automata::{ClassId, Dfa, Example, Examples, StateId};
use crate::spec::probed_conditions;
use crate::spec::{ModeId, RuleId};

const UNBOUNDED: usize = usize::MAX;

pub(super) fn find(analysis: &Analysis) -> Vec<Finding> {
    let dfa = analysis.dfa();
    let examples = Examples::new(dfa, |_| true);
    let detours = Detours::new(analysis, &examples);
    // By rule: the state that is deepest in a detour, of those where it is about to match.
    let mut worst: Vec<Option<(usize, StateId)>> = vec![None; analysis.spec.rules.len()];
    for &state in &examples.order {
        let Some(Detour { depth: depth @ 1.., .. }) = detours.of[state.index()] else { continue };
        for near in dfa.targets(state).into_iter().chain([state]) {
            for rule in dfa.verdict(near).lists().iter().filter_map(|rules| rules.first()) {
                let worst = &mut worst[rule.index()];
                if worst.is_none_or(|(known, _)| known < depth) {
                    *worst = Some((depth, state));
                }
            }
        }
    }
    let finding = |rule: RuleId| {
        let (depth, state) = worst[rule.index()]?;
        Some(report(analysis, rule, depth, &detours.example(state)?))
    };
    analysis.written_rules().filter_map(finding).collect()
}

fn report(analysis: &Analysis, rule: RuleId, depth: usize, example: &Example) -> Finding {
    let spec = analysis.spec;
    let (lint, extent) = match depth {
        UNBOUNDED => (Lint::UnboundedBackingUp, "without bound".to_owned()),
        _ => (Lint::BackingUp, format!("by at most {}", count(depth, symbol_noun(spec.encoding)))),
    };
    let mut tries = analysis.followers.iter().map(|after| analysis.lex_example(example, after));
    let example = tries.find(|lexed| backs_up(analysis, lexed));
    let predicate = match &example {
        Some(lexed) => format!(
            "makes the lexer back up {extent}: it reads {} and goes back to {}, which {} matches",
            lexed.describe(spec),
            excerpt(lexed.token()),
            describe_rule(spec, lexed.rule),
        ),
        None => format!("may make the lexer back up {extent}, if a condition can fail"),
    };
    let fallback = example.as_ref().and_then(|lexed| lexed.rule);
    let finding = Finding::of_rule(lint, spec, rule, &predicate);
    Finding { example, is_suspect: false, ..finding.beside(spec, fallback, "it goes back to this") }
}

fn backs_up(analysis: &Analysis, lexed: &Lexed) -> bool {
    let walker = Walker { dfa: analysis.dfa(), input: &lexed.input };
    let matched = walker.matches(lexed.mode, lexed.start).last().map_or(0, |(_, end)| end);
    let stop = walker.walk(lexed.mode.index(), lexed.start).last().map_or(0, |stand| stand.at);
    stop > matched.max(lexed.end)
}

/// The longest ways through states that may not match.
struct Detours<'a> {
    dfa: &'a Dfa,
    examples: &'a Examples<'a>,
    classes: Vec<ClassId>,
    /// By state.
    of: Vec<Option<Detour>>,
}

#[derive(Clone, Copy)]
struct Detour {
    /// The most symbols that can have been read since the end of the token to go back to.
    depth: usize,
    from: Source,
}

#[derive(Clone, Copy)]
enum Source {
    /// The first symbol of a token, which is passed over if nothing matches.
    Start(ModeId, ClassId),
    Match(StateId),
    Detour(StateId),
}

impl<'a> Detours<'a> {
    fn new(analysis: &'a Analysis, examples: &'a Examples<'a>) -> Self {
        let (spec, dfa) = (analysis.spec, analysis.dfa());
        let mut may_fail = vec![false; dfa.state_count()];
        for &state in &examples.order {
            let is_sure = |rule: &RuleId| probed_conditions(spec.rule(*rule)) == [None, None];
            may_fail[state.index()] =
                !dfa.verdict(state).lists().iter().all(|rules| rules.iter().any(is_sure));
        }
        let failing_targets =
            |state| dfa.targets(state).into_iter().filter(|to| may_fail[to.index()]);
        let classes = examples.plainest_classes();
        let mut this = Self { dfa, examples, classes, of: vec![None; dfa.state_count()] };
        for before in [dfa.alphabet.edge()].into_iter().chain(this.classes.clone()) {
            for mode in spec.mode_ids() {
                for first in failing_targets(dfa.start(mode.index(), dfa.context_after(before))) {
                    this.offer(first, 0, Source::Start(mode, before));
                }
            }
        }
        let mut ways_in = vec![0; dfa.state_count()];
        for &state in &examples.order {
            for target in failing_targets(state) {
                match may_fail[state.index()] {
                    true => ways_in[target.index()] += 1,
                    false => this.offer(target, 1, Source::Match(state)),
                }
            }
        }

        // In topological order. What that leaves over lies on a cycle, or after one.
        let failing = examples.order.iter().copied().filter(|state| may_fail[state.index()]);
        let mut ready: VecDeque<_> =
            failing.clone().filter(|state| ways_in[state.index()] == 0).collect();
        while let Some(state) = ready.pop_front() {
            for target in failing_targets(state) {
                if let Some(Detour { depth, .. }) = this.of[state.index()] {
                    this.offer(target, depth + 1, Source::Detour(state));
                }
                ways_in[target.index()] -= 1;
                ready.extend((ways_in[target.index()] == 0).then_some(target));
            }
        }
        ready.extend(
            failing.filter(|state| ways_in[state.index()] > 0 && this.of[state.index()].is_some()),
        );
        while let Some(state) = ready.pop_front() {
            this.of[state.index()].iter_mut().for_each(|detour| detour.depth = UNBOUNDED);
            for target in failing_targets(state) {
                if this.of[target.index()].is_none() {
                    this.offer(target, UNBOUNDED, Source::Detour(state));
                    ready.push_back(target);
                }
            }
        }
        this
    }

    fn offer(&mut self, state: StateId, depth: usize, from: Source) {
        if self.of[state.index()].is_none_or(|known| known.depth < depth) {
            self.of[state.index()] = Some(Detour { depth, from });
        }
    }

    fn example(&self, end: StateId) -> Option<Example> {
        let mut path = vec![end];
        let mut example = loop {
            match self.of[path.last()?.index()]?.from {
                Source::Detour(state) => path.push(state),
                Source::Match(state) => {
                    path.push(state);
                    break self.examples.reaching(state)?;
                }
                Source::Start(mode, before) => {
                    path.push(self.dfa.start(mode.index(), self.dfa.context_after(before)));
                    break Example {
                        mode,
                        before: self.examples.text_of(before),
                        text: Vec::new(),
                    };
                }
            }
        };
        for step in path.windows(2).rev() {
            let class =
                self.classes.iter().find(|&&class| self.dfa.next(step[1], class) == step[0])?;
            example.text.extend(self.examples.text_of(*class));
        }
        Some(example)
    }
}
