//! Questions about a spec, answered with example inputs.
//!
//! The automata suggest each example, and the interpreter then lexes it. So what a report says of
//! an input is what the lexer does with it.

pub mod check;
pub mod diff;
mod exact;
mod example;
pub mod graph;
pub mod paths;
pub mod sample;
mod text;
pub mod trace;

pub use example::Lexed;
pub use text::{count, describe_rule, excerpt, printable};

use crate::automata::{Dfa, Example, Examples, Verdict};
use crate::dynamic::interpreter::Interpreter;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::probed_conditions;
use crate::spec::{ModeChange, ModeId, Recovery, RuleId, Spec};
use exact::{Letters, Machine, Search};

/// A spec with its minimal automaton.
pub struct Analysis<'a> {
    pub spec: &'a Spec,
    lexer: Interpreter,
    /// What is worth putting after an example to satisfy a condition. The first is empty.
    followers: Vec<Vec<u8>>,
    /// Whether what follows a match can undo it. Trailing context is part of the match.
    looks_ahead: bool,
}

impl<'a> Analysis<'a> {
    pub fn new(spec: &'a Spec) -> Result<Self, Diagnostic> {
        // An example may start in any mode. It does so as if the first mode had pushed it.
        let mut unstacked = spec.clone();
        for change in unstacked.rules.iter_mut().flat_map(|rule| &mut rule.action.mode_change) {
            if *change == ModeChange::Pop {
                *change = ModeChange::Begin(ModeId(0));
            }
        }
        // No other spec could follow logos into the middle of a character.
        if unstacked.recovery == Recovery::Bytes {
            unstacked.recovery = Recovery::Attempt;
        }
        let lexer = Interpreter::new(unstacked)?;
        let dfa = &lexer.compiled.dfa;
        let looks_ahead =
            dfa.states().any(|state| matches!(dfa.verdict(state), Verdict::ByNext(_)))
                || spec.rules.iter().any(|rule| probed_conditions(rule) != [None, None]);
        Ok(Self { spec, followers: example::followers(dfa), looks_ahead, lexer })
    }

    fn dfa(&self) -> &Dfa {
        &self.lexer.compiled.dfa
    }

    /// By rule: a shortest input that it wins in one of the sorted `modes`, if there is one.
    fn wins(&self, modes: &[ModeId]) -> Result<Vec<Option<Example>>, Diagnostic> {
        let mut wins = vec![None; self.spec.rules.len()];
        if !self.looks_ahead {
            let examples = Examples::new(self.dfa(), |mode| modes.binary_search(&mode).is_ok());
            for &state in &examples.order {
                if let Some(rule) = self.dfa().sure_winner(self.spec, state) {
                    if wins[rule.index()].is_none() {
                        wins[rule.index()] = examples.reaching(state);
                    }
                }
            }
            return Ok(wins);
        }
        let machines = [Machine::new(self.spec, self.dfa())];
        let letters = Letters::new(&machines, false);
        let mut search = Search::from_modes(&machines, &letters, modes);
        while let Some(node) = search.advance()? {
            if let Some(rule) = search.winner(node) {
                wins[rule.index()].get_or_insert_with(|| search.example(node));
            }
        }
        Ok(wins)
    }

    fn written_rules(&self) -> impl Iterator<Item = RuleId> + use<'a> {
        let spec = self.spec;
        spec.rule_ids().filter(|&rule| !spec.rule(rule).is_default)
    }
}
