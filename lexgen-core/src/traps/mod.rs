//! Finds the mistakes that change a spec's tokens in silence, each with an input that shows it.
//!
//! The macros run this on every build, and a warning on a correct lexer is a fault. So each check
//! first picks its suspects by the shape of their patterns, and then tries them on the automaton.

mod ascii;
mod delimiters;
mod rivals;
mod split;

use std::cell::OnceCell;

use crate::automata::walk::Walker;
use crate::automata::{Dfa, Example, Examples, quote_input};
use crate::spec::diagnostic::{Diagnostic, printable};
use crate::spec::{Lint, ModeId, RuleId, Spec};
use crate::util::sort::SharedSort;

pub struct Trap {
    pub rule: RuleId,
    #[cfg_attr(not(feature = "analysis"), expect(dead_code))]
    pub example: Example,
    pub diagnostic: Diagnostic,
}

/// At most one of each kind for a rule, in source order. The verdicts of `dfa` must still be uncut.
pub fn find(spec: &Spec, dfa: &Dfa) -> Vec<Trap> {
    let mut finder = Finder { spec, dfa, examples: OnceCell::new(), traps: Vec::new() };
    finder.greedy_delimiters();
    finder.beaten_skips();
    finder.outrun_openers();
    finder.wins_only_outside_ascii();
    finder.split_tokens();
    finder.traps.order_by(|trap| trap.rule);
    finder.traps
}

struct Finder<'a> {
    spec: &'a Spec,
    dfa: &'a Dfa,
    examples: OnceCell<Examples<'a>>,
    traps: Vec<Trap>,
}

/// A finding before it has its place.
struct Suspicion {
    lint: Lint,
    rule: RuleId,
    other: Option<RuleId>,
    example: Example,
    /// What follows "rule `name`".
    predicate: String,
    help: String,
}

impl<'a> Finder<'a> {
    fn examples(&self) -> &Examples<'a> {
        self.examples.get_or_init(|| Examples::new(self.dfa, |_| true))
    }

    /// The rule that takes the start of `input`, and where its match ends.
    fn winner(&self, mode: ModeId, input: &[u8]) -> Option<(RuleId, usize)> {
        let matches = Walker { dfa: self.dfa, input }.matches(mode, 0);
        matches.reduce(|best, other| if other.1 > best.1 { other } else { best })
    }

    fn name(&self, rule: RuleId) -> String {
        format!("`{}`", printable(&self.spec.rule(rule).name))
    }

    fn show(&self, example: &Example) -> String {
        let mut text = quote_input(&example.text);
        if !example.before.is_empty() {
            text += &format!(" after {}", quote_input(&example.before));
        }
        text + &self.spec.in_mode(example.mode)
    }

    fn is_new(&self, lint: Lint, rule: RuleId) -> bool {
        const MOST: usize = 200;
        let is_same =
            |it: &Trap| it.rule == self.spec.original(rule) && it.diagnostic.lint == Some(lint);
        self.traps.len() < MOST && !self.traps.iter().any(is_same)
    }

    fn report(&mut self, Suspicion { lint, rule, other, example, predicate, help }: Suspicion) {
        if !self.is_new(lint, rule) || self.spec.allows(lint, [rule].into_iter().chain(other)) {
            return;
        }
        let message = format!("rule {} {predicate}", self.name(rule));
        let mut diagnostic =
            Diagnostic::trap(lint, self.spec.rule(rule).location, message).with_help(help);
        if let Some(other) = other {
            diagnostic = diagnostic.with_related(self.spec.rule(other).location, "the other rule");
        }
        self.traps.push(Trap { rule: self.spec.original(rule), example, diagnostic });
    }
}

fn at_start(mode: ModeId, text: Vec<u8>) -> Example {
    Example { mode, before: Vec::new(), text }
}
