//! Lexes with a spec's tables directly, running none of its code.

use lexgen_runtime::__private::Closing;
use lexgen_runtime::__private::{Attempt, Doomed, Guard, NO_RULE, SmallList};

use crate::optimize::Compiled;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{ModeChange, ModeId, RuleId, Spec};
use crate::tables::closers::OwnedCloser;
use crate::tables::{ActionIds, Finisher, OwnedTables};

pub struct Interpreter {
    pub spec: Spec,
    pub compiled: Compiled,
    pub tables: OwnedTables,
    /// By rule.
    closers: Vec<Option<OwnedCloser>>,
}

/// One step of lexing. Skipped text and errors are steps too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// `None` for one symbol that no rule matches, that the default rule takes, or that follows
    /// an empty match. Also for an opener without a closer, which takes the rest of the input.
    pub rule: Option<RuleId>,
    /// The mode that it was lexed in.
    pub mode: ModeId,
    pub start: usize,
    pub end: usize,
    /// Where the automaton had no edge.
    pub stop: usize,
}

impl Interpreter {
    pub fn new(spec: Spec) -> Result<Self, Diagnostic> {
        let compiled = Compiled::without_keywords(&spec)?;
        let tables = OwnedTables::new(&spec, &compiled, &ActionIds::in_source_order(&spec));
        let closer = |rule| Finisher::of(rule, spec.encoding).map(|finisher| finisher.closer);
        let closers = spec.rules.iter().map(closer).collect::<Result<_, _>>()?;
        Ok(Self { spec, compiled, tables, closers })
    }

    /// The matches in `input`, which must be UTF-8 if the spec is for text. They start in `mode`
    /// and follow the mode changes that the spec declares.
    pub fn matches<'a>(&'a self, input: &'a [u8], mode: ModeId) -> Matches<'a> {
        Matches { interpreter: self, input, cursor: Cursor::new(mode) }
    }
}

pub struct Matches<'a> {
    interpreter: &'a Interpreter,
    input: &'a [u8],
    cursor: Cursor,
}

impl Iterator for Matches<'_> {
    type Item = Match;

    fn next(&mut self) -> Option<Match> {
        self.cursor.advance(self.interpreter, self.input, true)
    }
}

/// Where lexing stands in an input that may still be growing.
#[derive(Clone, Debug)]
pub struct Cursor {
    pub at: usize,
    pub mode: ModeId,
    stack: Vec<ModeId>,
    guard: Guard<SmallList<Doomed, 0>>,
    waiting: Option<Attempt>,
    /// The rule whose opener has matched, and the search for its closer.
    closing: Option<(RuleId, Closing)>,
    follows_empty_match: bool,
}

impl Cursor {
    pub fn new(mode: ModeId) -> Self {
        let (stack, guard) = Default::default();
        Self { at: 0, mode, stack, guard, waiting: None, closing: None, follows_empty_match: false }
    }

    /// The next match. `None` at the end, or if it depends on input that is still to come.
    pub fn advance(
        &mut self,
        interpreter: &Interpreter,
        input: &[u8],
        is_complete: bool,
    ) -> Option<Match> {
        let tables = &interpreter.tables.view();
        let (start, mode) = (self.at, self.mode);
        if start == input.len() {
            return None;
        }
        if std::mem::take(&mut self.follows_empty_match) {
            self.at += tables.class_at(input, start).1;
            return Some(Match { rule: None, mode, start, end: self.at, stop: self.at });
        }
        if self.closing.is_some() {
            return self.close(interpreter, input, is_complete);
        }
        let attempt = self.waiting.get_or_insert_with(|| {
            Attempt::new(
                tables,
                &mut self.guard,
                input,
                start,
                tables.start_at(mode.index(), input, start),
            )
        });
        let outcome = attempt.resume(tables, &mut self.guard, input, is_complete)?;
        self.waiting = None;
        let rule = (outcome.code != NO_RULE).then(|| RuleId(outcome.code - 1));
        if let Some(rule) = rule
            && let Some(closer) = &interpreter.closers[rule.index()]
        {
            self.closing = Some((rule, closer.search(&input[start..outcome.end])));
            return self.close(interpreter, input, is_complete);
        }
        self.at = tables.cut(outcome.code, input, start, outcome.end);
        self.follows_empty_match = self.at == start;

        let rule = rule.filter(|&rule| !interpreter.spec.rule(rule).is_default);
        let rule =
            rule.filter(|&rule| self.change_mode(interpreter.spec.rule(rule).action.mode_change));
        Some(Match { rule, mode, start, end: self.at, stop: outcome.stop })
    }

    fn close(
        &mut self,
        interpreter: &Interpreter,
        input: &[u8],
        is_complete: bool,
    ) -> Option<Match> {
        let (start, mode) = (self.at, self.mode);
        let (rule, closing) = self.closing.as_mut()?;
        let (rule, closer) = (*rule, interpreter.closers[rule.index()].as_ref()?);
        let len = closing.resume(closer.view(), &input[start..], is_complete);
        self.at = len.map(|len| start + len).or(is_complete.then_some(input.len()))?;
        self.closing = None;
        let is_token =
            len.is_some() && self.change_mode(interpreter.spec.rule(rule).action.mode_change);
        Some(Match { rule: is_token.then_some(rule), mode, start, end: self.at, stop: self.at })
    }

    /// Follows the input when its first `dropped` bytes, which end a symbol before `at`, are about
    /// to be taken away.
    pub fn shift(&mut self, interpreter: &Interpreter, input: &[u8], dropped: usize) {
        self.guard.shift(&interpreter.tables.view(), input, dropped);
        self.waiting.iter_mut().for_each(|attempt| attempt.shift(dropped));
        self.at -= dropped;
    }

    /// Returns false for a pop from an empty stack, which makes the token an error.
    fn change_mode(&mut self, change: Option<ModeChange>) -> bool {
        match change {
            None => {}
            Some(ModeChange::Begin(mode)) => self.mode = mode,
            Some(ModeChange::Push(mode)) => {
                self.stack.push(std::mem::replace(&mut self.mode, mode))
            }
            Some(ModeChange::Pop) => match self.stack.pop() {
                Some(mode) => self.mode = mode,
                None => return false,
            },
        }
        true
    }
}
