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
    /// Statements that return the `Hit` at `start`, whose bytes are `window`, or else do nothing.
    pub fn from(&self, start_state: StateId) -> TokenStream {
        let firsts = self.edges.grouped(start_state);
        let firsts: Vec<_> =
            firsts.iter().filter_map(|(target, bytes)| Some((target.state()?, bytes))).collect();
        // Words if there are any, or else the run over the most bytes: the body of a string.
        let runs = firsts
            .iter()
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
            if let Some((run, ..)) = run
                && self.compiled.dfa.verdict(run) == self.compiled.dfa.verdict(state)
                && let Some(exceptions) = few_differences(self.edges.row(run))
            {
                table.set(bytes, 0, &exceptions);
            } else if let Ok(action @ 1..) = u8::try_from(self.action(state))
                && self.host_index(action.into()).is_none()
                && let Some(exceptions) = few_differences([Target::Stop; 256])
            {
                table.set(bytes, action, &exceptions);
            }
        }

        let cell = |table: usize, byte: usize| {
            let (table, byte) = (number(table), number(byte));
            quote!(SHORTCUTS[#table + __window[#byte] as __lexgen::usize])
        };
        let (exceptions, as_second, action) =
            (cell(EXCEPTIONS, 0), cell(AS_SECOND, 1), cell(ACTION, 0));
        let run = run.map(|(.., tokens)| tokens);
        let cells = Literal::byte_string(&table.cells);
        quote! {
            const SHORTCUTS: &[__lexgen::u8] = #cells;
            if #exceptions & #as_second == 0 {
                let __action = __lexgen::ActionId(#action as __lexgen::u32);
                if !__action.is_none() {
                    return __lexgen::Hit { action: __action, start: __start, end: __start + 1 };
                }
                #run
            }
        }
    }

    /// The code for a token that enters `state` by its first byte, loops there, and ends with that
    /// loop or one byte after it. `None` if no token does.
    fn run(&self, state: StateId) -> Option<TokenStream> {
        let own_loop = self.edges.own_loop(state);
        let skip = accel::skip(&own_loop).filter(|_| count(&own_loop) > 1)?;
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
                __at += 1;
                if #skip {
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
                quote!(Self::TABLES.keywords[#index].find_with(__window, __input, __start, __at))
            }
            None => {
                let action = number(action as usize);
                quote!(__lexgen::ActionId(#action))
            }
        };
        Some(quote!(return __lexgen::Hit { action: #action, start: __start, end: __at };))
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
