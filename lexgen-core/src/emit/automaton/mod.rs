//! Rust code for a compiled automaton. It knows nothing of either front end.
//!
//! The code names everything through `__lexgen`, which the caller binds to the runtime's
//! `__private` module.

mod accel;
mod closers;
mod data;
mod direct;
mod groups;
mod lanes;
mod parts;
mod shortcuts;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub use self::data::HeldBack;
pub(super) use self::groups::groups_and_scratch;
pub use self::parts::Parts;
use self::shortcuts::Shortcuts;
use super::number;
use crate::optimize::Compiled;
use crate::optimize::blanks;
use crate::optimize::edges::Edges;
use crate::spec::{Backend, Spec};
use crate::tables::lanes::LaneTables;
use crate::tables::{ActionIds, OwnedTables};

/// Above this many states, direct code costs more to compile than it gains.
const MOST_STATES_FOR_MATCH: usize = 400;

/// Each start state with shortcuts adds to every place that asks for a token.
const MOST_STARTS_WITH_SHORTCUTS: usize = 2;

/// What the code around an automaton wants of it.
pub struct Plan {
    pub actions: ActionIds,
    /// Without one, it is chosen by size.
    pub backend: Option<Backend>,
    /// Whether it is for a `Lexer`, which has lanes and may have no allocator.
    pub is_for_derive: bool,
    /// Whether to hold the long tables back from the tokens.
    pub holds_back: bool,
}

pub struct Automaton {
    /// The items that define `__LexgenAutomaton`.
    pub items: TokenStream,
    pub held_back: HeldBack,
    /// What they need of the runtime.
    pub parts: Parts,
}

pub fn automaton(
    spec: &Spec,
    compiled: &Compiled,
    owned: &OwnedTables,
    lane_tables: Option<&LaneTables>,
    &Plan { ref actions, backend, is_for_derive, holds_back }: &Plan,
) -> Automaton {
    let (dfa, mut held_back) = (&compiled.dfa, HeldBack::default());
    let tables = data::tables(owned, is_for_derive, holds_back.then_some(&mut held_back));
    let failures = match compiled.layout.memoized {
        // Other users have a list of their own.
        states if states == 0 || !is_for_derive => quote!(__lexgen::NoList<__lexgen::Failure>),
        states => {
            let states = number(states);
            quote!(__lexgen::SmallList<__lexgen::Failure, { __lexgen::inline_failures(#states) }>)
        }
    };
    let closers = closers::methods(&owned.closers);
    let lanes = is_for_derive.then(|| lanes::implementation(lane_tables));
    let is_small = dfa.state_count() <= MOST_STATES_FOR_MATCH;
    let pass_blanks = pass_blanks(spec, compiled);
    let edges = Edges::new(dfa);
    let mut starts: Vec<_> =
        spec.mode_ids().flat_map(|mode| dfa.starts(mode.index())).copied().collect();
    let mut is_seen = vec![false; dfa.state_count()];
    starts.retain(|start| !std::mem::replace(&mut is_seen[start.index()], true));
    let run = match backend.unwrap_or(if is_small { Backend::Match } else { Backend::Table }) {
        Backend::Match => direct::run(spec, compiled, actions, &edges, &starts),
        Backend::Table => quote!(
            <__LexgenAutomaton as __lexgen::Automaton>::TABLES
                .walk(__input, __start, __state, __start)
        ),
    };
    let shortcuts = starts.iter().take(MOST_STARTS_WITH_SHORTCUTS).map(|&start| {
        let shortcuts = Shortcuts { spec, compiled, actions, edges: &edges }.from(start);
        let start = number(start.index());
        quote!(#start => { #shortcuts })
    });
    let items = quote! {
        pub struct __LexgenAutomaton;

        impl __lexgen::Automaton for __LexgenAutomaton {
            const TABLES: &'static __lexgen::Tables<'static> = #tables;

            type Failures = #failures;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn fast(__input: &[__lexgen::u8], mut __at: __lexgen::usize, __entry: __lexgen::EntryId) -> __lexgen::Hit {
                #[inline(never)]
                fn run(__input: &[__lexgen::u8], __start: __lexgen::usize, __state: __lexgen::StateId) -> (__lexgen::ActionId, __lexgen::usize) {
                    #run
                }

                let mut __start = __at;
                'shortcuts: {
                    let __lexgen::Some(mut __window) = __lexgen::bytes_at::<16>(__input, __at) else { break 'shortcuts };
                    #pass_blanks
                    match Self::TABLES.start_at(__entry, __input, __start).0 {
                        #(#shortcuts)*
                        _ => {}
                    }
                }
                let (__action, __end) = run(__input, __start, Self::TABLES.start_at(__entry, __input, __start));
                __lexgen::Hit { action: __action, start: __start, end: __end }
            }

            #closers
        }

        #lanes
    };
    Automaton { items, held_back, parts: Parts::of(spec, owned) }
}

/// Moves `at`, `start` and `window` past the blanks of `mode`.
fn pass_blanks(spec: &Spec, compiled: &Compiled) -> TokenStream {
    let mut modes_by_blanks: Vec<([bool; 256], Vec<Literal>)> = Vec::new();
    for mode in spec.mode_ids() {
        let blanks = blanks(spec, &compiled.dfa, mode);
        match modes_by_blanks.iter_mut().find(|(known, _)| *known == blanks) {
            Some((_, modes)) => modes.push(number(mode.index())),
            None => modes_by_blanks.push((blanks, vec![number(mode.index())])),
        }
    }
    let arms = modes_by_blanks.iter().filter_map(|(blanks, modes)| {
        let skip = accel::skip(blanks).filter(|_| blanks.contains(&true))?;
        let is_blank = Literal::byte_string(&blanks.map(u8::from));
        let modes = if modes.len() == spec.modes.len() { quote!(_) } else { quote!(#(#modes)|*) };
        Some(quote! {
            #modes => if #is_blank[__window[0] as __lexgen::usize] != 0 {
                let __is_done = #skip;
                __start = __at;
                match __lexgen::bytes_at(__input, __at) {
                    __lexgen::Some(__next) if __is_done => __window = __next,
                    _ => break 'shortcuts,
                }
            },
        })
    });
    quote! {
        match __entry.0 {
            #(#arms)*
            _ => {}
        }
    }
}
