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
    let shortcuts = Shortcuts { spec, compiled, actions, edges: &edges }.code();
    // Where a buffer ends is rare, and where a short input does is not.
    let near_end = match is_for_derive {
        true => quote!({
            #[inline(never)]
            fn near_end(
                __input: &[__lexgen::u8],
                __start: __lexgen::usize,
                __entry: __lexgen::EntryId,
            ) -> (__lexgen::ActionId, __lexgen::usize) {
                from_window(__input, __start, __entry, &__lexgen::padded(__input, __start))
            }
            near_end(__input, __at, __entry)
        }),
        false => quote!(run(__input, __at, TABLES.start_at(__entry, __input, __at))),
    };
    let items = quote! {
        pub struct __LexgenAutomaton;

        impl __lexgen::Automaton for __LexgenAutomaton {
            const TABLES: &'static __lexgen::Tables<'static> = #tables;

            type Failures = #failures;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn fast(__input: &[__lexgen::u8], __at: __lexgen::usize, __entry: __lexgen::EntryId) -> __lexgen::Hit {
                #[inline(never)]
                fn run(__input: &[__lexgen::u8], __start: __lexgen::usize, __state: __lexgen::StateId) -> (__lexgen::ActionId, __lexgen::usize) {
                    #run
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn from_window(__input: &[__lexgen::u8], __start: __lexgen::usize, __entry: __lexgen::EntryId, __window: &[__lexgen::u8; 16]) -> (__lexgen::ActionId, __lexgen::usize) {
                    let mut __at = __start;
                    #shortcuts
                    run(__input, __start, TABLES.start_at(__entry, __input, __start))
                }

                const TABLES: &__lexgen::Tables<'_> = <__LexgenAutomaton as __lexgen::Automaton>::TABLES;
                let mut __at = __at;
                #pass_blanks
                let (__action, __end) = match __lexgen::bytes_at(__input, __at) {
                    __lexgen::Some(__window) => from_window(__input, __at, __entry, __window),
                    _ if __at < __input.len() => #near_end,
                    _ => (__lexgen::ActionId::NONE, __at),
                };
                __lexgen::Hit { action: __action, start: __at, end: __end }
            }

            #closers
        }

        #lanes
    };
    Automaton { items, held_back, parts: Parts::of(spec, owned) }
}

/// Moves `at` past the blanks of `entry`.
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
        let run = accel::run(blanks).filter(|_| blanks.contains(&true))?;
        let is_blank = Literal::byte_string(&blanks.map(u8::from));
        let stands_at_blank = quote!(__input.get(__at).is_some_and(|&__byte| #is_blank[__byte as __lexgen::usize] != 0));
        let modes = if modes.len() == spec.modes.len() { quote!(_) } else { quote!(#(#modes)|*) };
        Some(quote! {
            #modes => if #stands_at_blank {
                __at += 1;
                if #stands_at_blank && !#run.skip(__input, &mut __at) {
                    while #stands_at_blank {
                        __at += 1;
                    }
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
