//! Lexes with a spec's tables directly, running none of its code.

use std::ops::Range;

use lexgen_runtime::__private::{
    self as runtime, ActionId, Around, Closer, Cursor, Effect, Engine, EntryId, Hit, Input, Tables,
};

use crate::optimize::Compiled;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{ModeChange, ModeId, Rule, RuleId, Spec};
use crate::tables::closers::OwnedCloser;
use crate::tables::{ActionIds, OwnedTables};

pub struct Interpreter {
    pub spec: Spec,
    pub compiled: Compiled,
    /// They number the rules in source order.
    pub tables: OwnedTables,
    pub effects: Vec<Effect>,
}

/// The runtime's match, by rule and mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub rule: Option<RuleId>,
    pub mode: ModeId,
    pub start: usize,
    pub end: usize,
    pub stop: usize,
}

impl From<runtime::Match> for Match {
    fn from(runtime::Match { action, mode, start, end, stop }: runtime::Match) -> Self {
        Self { rule: action.0.checked_sub(1).map(RuleId), mode: ModeId(mode.0), start, end, stop }
    }
}

impl Interpreter {
    pub fn new(spec: Spec) -> Result<Self, Diagnostic> {
        let compiled = Compiled::without_keywords(&spec)?;
        let tables = OwnedTables::new(&spec, &compiled, &ActionIds::in_source_order(&spec))?;
        let effects = spec.rules.iter().map(effect).collect();
        Ok(Self { spec, compiled, tables, effects })
    }

    pub fn engine(&self) -> TableEngine<'_> {
        TableEngine { tables: self.tables.view(), closers: &self.tables.closers }
    }

    /// The matches in `input`, which must be UTF-8 if the spec is for text. They start in `mode`
    /// and follow the mode changes that the spec declares.
    pub fn matches<'i>(&self, input: &'i [u8], mode: ModeId) -> Matches<'_, 'i> {
        self.matches_from(input, mode, 0)
    }

    pub fn matches_from<'i>(&self, input: &'i [u8], mode: ModeId, at: usize) -> Matches<'_, 'i> {
        let declared = mode.0 % self.spec.declared_modes() as u32;
        let mut cursor = Cursor::new(EntryId(declared), at);
        cursor.previous = mode.0 - declared;
        Matches { engine: self.engine(), effects: &self.effects, input, cursor }
    }
}

fn effect(rule: &Rule) -> Effect {
    match rule.action.mode_change {
        _ if rule.is_default => Effect::Default,
        None => Effect::None,
        Some(ModeChange::Begin(mode)) => Effect::Begin(EntryId(mode.0)),
        Some(ModeChange::Push(mode)) => Effect::Push(EntryId(mode.0)),
        Some(ModeChange::Pop) => Effect::Pop,
    }
}

#[derive(Clone)]
pub struct Matches<'l, 'i> {
    engine: TableEngine<'l>,
    effects: &'l [Effect],
    input: &'i [u8],
    pub cursor: Cursor,
}

impl Iterator for Matches<'_, '_> {
    type Item = Match;

    fn next(&mut self) -> Option<Match> {
        let input = Input { bytes: self.input, is_complete: true };
        self.cursor.advance(&self.engine, self.effects, input).map(Match::from)
    }
}

#[derive(Clone)]
pub struct TableEngine<'a> {
    tables: Tables<'a>,
    closers: &'a [OwnedCloser],
}

impl TableEngine<'_> {
    fn closer_of(&self, action: ActionId) -> Option<&OwnedCloser> {
        let index = self.closers.binary_search_by_key(&action.0, |closer| closer.action);
        index.ok().map(|index| &self.closers[index])
    }
}

impl Engine for TableEngine<'_> {
    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    /// With the slow path alone, this is a check on the generated fast ones.
    fn fast(&self, _: &[u8], start: usize, _: EntryId) -> Hit {
        Hit::none(start)
    }

    fn closer(&self, action: ActionId) -> Option<Closer<'_>> {
        self.closer_of(action).map(OwnedCloser::view)
    }

    fn fence(&self, action: ActionId, opener: &[u8], around: Around) -> Range<usize> {
        let Some(groups) = self.closer_of(action).and_then(|closer| closer.fence.as_ref()) else {
            return 0..0;
        };
        groups.view().fence(opener, around, &mut vec![0; groups.view().scratch_len()])
    }
}
