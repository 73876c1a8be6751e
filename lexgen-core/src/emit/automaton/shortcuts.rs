//! Code for the commonest tokens, small enough to inline wherever a token is asked for.
//!
//! In source code four tokens in five are a word or a lone punctuation mark. Sending those through
//! a `match` on the first byte costs a call and an indirect jump, which is mispredicted more often
//! than not. Two table look-ups, by the first and the second byte, recognize them instead: `=` is
//! alone unless `=` follows, and `u` starts a plain word unless a quote follows.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::accel;
use crate::automata::StateId;
use crate::emit::number;
use crate::optimize::Compiled;
use crate::optimize::edges::{ByteSet, count};
use crate::optimize::edges::{Edges, Target};
use crate::spec::Spec;
use crate::tables::ActionIds;

/// Each has a table.
const MOST_ENTRIES: usize = 64;
/// Each adds code to every place that asks for a token.
const MOST_RUNS: usize = 2;
/// A run that so many bytes can start is taken for a word.
const FEWEST_LETTERS: usize = 20;
/// A byte whose token so many bytes can extend is rarely alone.
const MOST_EXCEPTIONS: usize = 24;
/// Each set of exceptions has one of the other bits, and they share if there are more sets.
const ALWAYS: u8 = 0x80;

// The offsets of three tables, which share an array so that they share a register.
/// By first byte: the bit of the second bytes that spoil its shortcut.
const EXCEPTIONS: usize = 0;
/// By second byte: the bits of the sets it is in.
const AS_SECOND: usize = 256;
/// By first byte: the action of the token that it is alone, or none if it starts the run.
const ACTION: usize = 512;

pub(super) struct Shortcuts<'a> {
    pub spec: &'a Spec,
    pub compiled: &'a Compiled,
    pub actions: &'a ActionIds,
    pub edges: &'a Edges<'a>,
}

struct Table {
    cells: [u8; 768],
    exception_sets: Vec<ByteSet>,
}

impl Shortcuts<'_> {
    /// Statements that return the action and the end of the token at `start`, whose bytes are `window`, or else do nothing.
    pub fn code(&self) -> TokenStream {
        let (mut cells, mut runs) =
            (Vec::new(), Vec::<(StateId, TokenStream, Vec<Literal>)>::new());
        let entries = self.spec.modes.len().min(MOST_ENTRIES);
        for entry in 0..entries {
            let has_room = |state| runs.len() < MOST_RUNS || runs.iter().any(|it| it.0 == state);
            let (table, run) = self.of_entry(entry, has_room);
            cells.extend(table.cells);
            if let Some((state, code)) = run {
                match runs.iter_mut().find(|known| known.0 == state) {
                    Some((.., entries)) => entries.push(number(entry)),
                    None => runs.push((state, code, vec![number(entry)])),
                }
            }
        }
        // An entry without a run never comes here, so the last needs no test.
        let arms = runs.iter().enumerate().map(|(index, (_, code, entries))| {
            let entries = if index + 1 == runs.len() { quote!(_) } else { quote!(#(#entries)|*) };
            quote!(#entries => { #code })
        });
        let run = (!runs.is_empty()).then(|| quote!(match __entry.0 { #(#arms)* }));
        let cell = |table: usize, byte: usize| {
            let (table, byte) = (number(table), number(byte));
            quote!(__table[#table + __window[#byte] as __lexgen::usize])
        };
        let (exceptions, as_second, action) =
            (cell(EXCEPTIONS, 0), cell(AS_SECOND, 1), cell(ACTION, 0));
        let cells = Literal::byte_string(&cells);
        let entry = if entries == 1 { quote!(0) } else { quote!(__entry.index()) };
        quote! {
            if let __lexgen::Some(__table) = __lexgen::bytes_at::<768>(#cells, #entry * 768) {
                if #exceptions & #as_second == 0 {
                    let __action = #action as __lexgen::u32;
                    if __action != 0 {
                        return (__lexgen::ActionId(__action), __start + 1);
                    }
                    #run
                }
            }
        }
    }

    /// Its table, and its run's state and code. Only the first bytes count on which all of the
    /// entry's start states agree, so the character before is never looked at.
    fn of_entry(
        &self,
        entry: usize,
        has_room: impl Fn(StateId) -> bool,
    ) -> (Table, Option<(StateId, TokenStream)>) {
        let firsts = Edges::groups_of(&self.edges.common_row(self.compiled.dfa.starts(entry)).0);
        let firsts: Vec<_> =
            firsts.iter().filter_map(|(target, bytes)| Some((target.state()?, bytes))).collect();
        // Words if there are any, or else the run over the most bytes: the body of a string.
        let runs = firsts
            .iter()
            .filter(|&&(state, _)| has_room(state))
            .filter_map(|&(state, bytes)| Some((state, count(bytes), self.run(state)?)));
        let run = runs.max_by_key(|&(state, firsts, _)| {
            (if firsts >= FEWEST_LETTERS { firsts } else { 0 }, count(&self.edges.own_loop(state)))
        });

        let mut table = Table::new();
        for &(state, bytes) in &firsts {
            let row = self.edges.row(state);
            let few_differences = |other: [Target; 256]| {
                Some(std::array::from_fn(|byte| row[byte] != other[byte])).filter(is_few)
            };
            let is_like =
                |run: &StateId| self.compiled.dfa.verdict(*run) == self.compiled.dfa.verdict(state);
            let joins_run = run
                .as_ref()
                .map(|it| it.0)
                .filter(is_like)
                .and_then(|run| few_differences(self.edges.row(run)));
            let alone = u8::try_from(self.action(state))
                .ok()
                .filter(|&it| it != 0 && self.host_index(it.into()).is_none());
            let alone = || alone.zip(few_differences([Target::Stop; 256]));
            if let Some((action, exceptions)) =
                joins_run.map(|exceptions| (0, exceptions)).or_else(alone)
            {
                table.set(bytes, action, &exceptions);
            }
        }
        (table, run.map(|(state, _, code)| (state, code)))
    }

    /// The code for a token that enters `state` by its first byte, loops there, and ends with that
    /// loop or one byte after it. `None` if no token does.
    fn run(&self, state: StateId) -> Option<TokenStream> {
        let own_loop = self.edges.own_loop(state);
        let run = accel::run(&own_loop).filter(|_| count(&own_loop) > 1)?;
        let mut arms = Vec::new();
        let mut can_end = self.action(state) != 0;
        let mut goes_on = [false; 256];
        for (target, bytes) in self.edges.grouped(state) {
            match target.state() {
                Some(next) if next == state => {}
                Some(next) if self.action(next) != 0 && self.edges.is_last(next) => {
                    let (pattern, hit) = (accel::byte_pattern(&bytes), self.hit(next));
                    arms.push(quote!(__lexgen::Some(#pattern) => { __at += 1; #hit }));
                    can_end = true;
                }
                _ => (0..256).for_each(|byte| goes_on[byte] |= bytes[byte]),
            }
        }
        if goes_on.contains(&true) && self.action(state) != 0 {
            let pattern = accel::byte_pattern(&goes_on);
            arms.push(quote!(__lexgen::Some(#pattern) => {}));
        }
        let hit = self.hit(state);
        let is_skipped = self
            .compiled
            .dfa
            .sure_winner(self.spec, state)
            .is_some_and(|rule| self.spec.rule(rule).only_skips());
        (can_end && !is_skipped).then(|| {
            quote! {
                if #run.skip_from::<1>(__window, __input, &mut __at) {
                    match __input.get(__at) {
                        #(#arms)*
                        _ => { #hit }
                    }
                }
            }
        })
    }

    /// Returns the match in `state`, if it has one.
    fn hit(&self, state: StateId) -> Option<TokenStream> {
        let action = Some(self.action(state)).filter(|&action| action != 0)?;
        let action = match self.host_index(action).map(number) {
            Some(index) => {
                quote!(TABLES.keywords[#index].find_with(__window, __input, __start, __at))
            }
            None => {
                let action = number(action as usize);
                quote!(__lexgen::ActionId(#action))
            }
        };
        Some(quote!(return (#action, __at);))
    }

    fn action(&self, state: StateId) -> u32 {
        self.actions.usual_in(self.spec, &self.compiled.dfa, state)
    }

    fn host_index(&self, action: u32) -> Option<usize> {
        self.compiled.keywords.iter().position(|set| self.actions.of(set.host) == action)
    }
}

fn is_few(exceptions: &ByteSet) -> bool {
    exceptions[..0x80].iter().filter(|&&is_in| is_in).count() <= MOST_EXCEPTIONS
}

impl Table {
    fn new() -> Self {
        let mut cells = [0; 768];
        cells[EXCEPTIONS..ACTION].fill(ALWAYS);
        Self { cells, exception_sets: Vec::new() }
    }

    /// Gives the first bytes `firsts` a shortcut, unless the second is among the `exceptions`.
    fn set(&mut self, firsts: &ByteSet, action: u8, exceptions: &ByteSet) {
        let mut bit = 0;
        if exceptions.contains(&true) {
            let index = self.exception_sets.iter().take_while(|known| *known != exceptions).count();
            if index == self.exception_sets.len() {
                self.exception_sets.push(*exceptions);
            }
            bit = 1 << (index % ALWAYS.ilog2() as usize);
        }
        for byte in 0..256 {
            if firsts[byte] {
                (self.cells[ACTION + byte], self.cells[EXCEPTIONS + byte]) = (action, bit);
            }
            if exceptions[byte] {
                self.cells[AS_SECOND + byte] |= bit;
            }
        }
    }
}
