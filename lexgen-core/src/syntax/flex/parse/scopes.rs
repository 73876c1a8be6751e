//! Start conditions: their names, `<A,B>` prefixes and the scopes that those open.

use super::Parser;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{Mode, ModeId};
use crate::syntax::flex::problems::MAX_CANDIDATES;
use crate::util::sort::SharedSort;
use std::collections::HashMap;

pub(super) const INITIAL: &str = "INITIAL";

pub(super) struct Conditions<'a> {
    by_name: HashMap<&'a str, ModeId>,
    /// Where a rule without a prefix applies.
    inclusive: Vec<ModeId>,
    /// Those that the open scopes and the current prefix name, outermost first.
    named: Vec<ModeId>,
    is_named: Vec<bool>,
    /// The `<<EOF>>` rule of each.
    eof_rules: Vec<Option<Location>>,
}

impl Conditions<'_> {
    pub fn new() -> Self {
        Self {
            by_name: HashMap::from([(INITIAL, ModeId(0))]),
            inclusive: vec![ModeId(0)],
            named: Vec::new(),
            is_named: vec![false],
            eof_rules: vec![None],
        }
    }

    /// A point to [`Self::restore`] once a rule or a scope ends.
    pub fn mark(&self) -> usize {
        self.named.len()
    }

    pub fn restore(&mut self, mark: usize) {
        for mode in self.named.drain(mark..) {
            self.is_named[mode.index()] = false;
        }
    }

    /// Where a rule written here applies.
    pub fn current(&self) -> Vec<ModeId> {
        let mut modes = if self.named.is_empty() { &self.inclusive } else { &self.named }.clone();
        modes.order_by(|&mode| mode);
        modes
    }

    fn add(&mut self, mode: ModeId) {
        if !std::mem::replace(&mut self.is_named[mode.index()], true) {
            self.named.push(mode);
        }
    }
}

impl<'a> Parser<'a> {
    pub(super) fn declare_condition(&mut self, name: &'a str, at: Location, is_exclusive: bool) {
        let (conditions, modes) = (&mut self.conditions, &mut self.file.spec.modes);
        if conditions.by_name.contains_key(name) {
            let message = format!("start condition `{name}` is already declared");
            return self.problems.push(Diagnostic::warning(at, message));
        }
        let mode = ModeId::new(modes.len());
        modes.push(Mode::new(name.to_owned(), at));
        conditions.by_name.insert(name, mode);
        conditions.is_named.push(false);
        conditions.eof_rules.push(None);
        if !is_exclusive {
            conditions.inclusive.push(mode);
        }
    }

    /// Reads the `<…>` at the cursor, and says whether it was well formed.
    pub(super) fn condition_prefix(&mut self) -> bool {
        let opener = self.cursor.next_char();
        self.cursor.eat("<");
        loop {
            self.cursor.take_while(|c| c.is_ascii_whitespace());
            let start = self.cursor.position;
            if self.cursor.eat("*") {
                self.file.spec.mode_ids().for_each(|mode| self.conditions.add(mode));
                self.spend_on_conditions(self.file.spec.modes.len(), opener);
            } else {
                let name = self.cursor.take_name();
                if name.is_empty() {
                    return self.malformed_prefix(opener, "the name of a start condition");
                }
                self.name_condition(name, self.cursor.since(start));
            }
            let after_name = self.cursor;
            self.cursor.take_while(|c| c.is_ascii_whitespace());
            if self.cursor.eat(">") {
                return true;
            }
            if !self.cursor.eat(",") {
                self.cursor = after_name;
                return self.malformed_prefix(opener, "`,` or `>`");
            }
        }
    }

    fn malformed_prefix(&mut self, opener: Location, expected: &str) -> bool {
        let error = self.unexpected(expected).with_related(opener, "starts a list of conditions");
        self.problems
            .push(error.with_help("to match `<` at the start of a pattern, write `\"<\"`"));
        false
    }

    fn name_condition(&mut self, name: &str, location: Location) {
        match self.conditions.by_name.get(name) {
            Some(&mode) => self.conditions.add(mode),
            None if self.problems.is_fatal() => {}
            None => self.problems.push(
                Diagnostic::error(location, format!("undeclared start condition `{name}`"))
                    .with_help(format!("declare it before the first `%%`: `%x {name}`"))
                    .with_suggestion(
                        name,
                        self.file.spec.modes.iter().take(MAX_CANDIDATES).map(|mode| &*mode.name),
                    ),
            ),
        }
    }

    /// Gives the `<<EOF>>` rule at `location` its start conditions. Without a prefix, those are
    /// all that have no such rule yet, exclusive ones too.
    pub(super) fn claim_end_of_input(&mut self, location: Location) -> Vec<ModeId> {
        let has_prefix = self.conditions.mark() > 0;
        let mut modes: Vec<_> = if has_prefix {
            self.conditions.current()
        } else {
            self.file.spec.mode_ids().collect()
        };
        self.spend_on_conditions(modes.len(), location);
        let mut taken = None;
        modes.retain(|&mode| {
            let rule = *self.conditions.eof_rules[mode.index()].get_or_insert(location);
            if rule != location {
                taken.get_or_insert((mode, rule));
            }
            rule == location
        });
        if let Some((mode, first)) = taken.filter(|_| has_prefix || modes.is_empty()) {
            let name = &self.file.spec.modes[mode.index()].name;
            let message = format!("start condition `{name}` already has an `<<EOF>>` rule");
            let warning = Diagnostic::warning(location, message);
            self.problems.push(warning.with_related(first, "this one is used"));
        }
        modes
    }

    /// Rules times start conditions could be the square of the spec's size.
    pub(super) fn spend_on_conditions(&mut self, count: usize, location: Location) {
        self.definitions.spend(count / 8, location, &mut self.problems);
    }
}
