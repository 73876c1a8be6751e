//! Rust code for a compiled automaton. It knows nothing of either front end.
//!
//! The code names everything through `__lexgen`, which the caller binds to the runtime's
//! `__private` module.

mod accel;
mod data;
mod direct;
mod lanes;
mod shortcuts;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub use self::data::HeldBack;
pub use self::lanes::lanes;
use self::shortcuts::Shortcuts;
use super::number;
use crate::optimize::Compiled;
use crate::optimize::blanks;
use crate::optimize::edges::Edges;
use crate::spec::{Backend, Spec};
use crate::tables::{ActionIds, OwnedTables};

/// Above this many states, direct code costs more to compile than it gains.
const MOST_STATES_FOR_MATCH: usize = 400;

/// Each start state with shortcuts adds to every place that asks for a token.
const MOST_STARTS_WITH_SHORTCUTS: usize = 2;

/// The items that define `__LexgenAutomaton`. Without a `backend`, one is chosen by size.
pub fn automaton(
    spec: &Spec,
    compiled: &Compiled,
    codes: &ActionIds,
    backend: Option<Backend>,
    held_back: Option<&mut HeldBack>,
) -> TokenStream {
    let dfa = &compiled.dfa;
    let tables = data::tables(&OwnedTables::new(spec, compiled, codes), held_back);
    let guarded = number(compiled.layout.guarded);
    let is_small = dfa.state_count() <= MOST_STATES_FOR_MATCH;
    let pass_blanks = pass_blanks(spec, compiled);
    let edges = Edges::new(dfa);
    let mut starts: Vec<_> =
        spec.mode_ids().flat_map(|mode| dfa.starts(mode.index())).copied().collect();
    let mut is_seen = vec![false; dfa.state_count()];
    starts.retain(|start| !std::mem::replace(&mut is_seen[start.index()], true));
    let run = match backend.unwrap_or(if is_small { Backend::Match } else { Backend::Table }) {
        Backend::Match => direct::run(spec, compiled, codes, &edges, &starts),
        Backend::Table => quote!(
            <__LexgenAutomaton as __lexgen::Automaton>::TABLES
                .walk(__input, __start, __state, __start)
        ),
    };
    let shortcuts = starts.iter().take(MOST_STARTS_WITH_SHORTCUTS).map(|&start| {
        let shortcuts = Shortcuts { spec, compiled, codes, edges: &edges }.from(start);
        let start = number(start.index());
        quote!(#start => { #shortcuts })
    });
    quote! {
        pub struct __LexgenAutomaton;

        impl __lexgen::Automaton for __LexgenAutomaton {
            const TABLES: &'static __lexgen::Tables<'static> = #tables;

            type Doomed = __lexgen::SmallList<__lexgen::Doomed, { __lexgen::inline_guard_slots(#guarded) }>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn quick(__input: &[__lexgen::u8], mut __at: __lexgen::usize, __mode: __lexgen::usize) -> __lexgen::Hit {
                #[inline(never)]
                fn run(__input: &[__lexgen::u8], __start: __lexgen::usize, __state: __lexgen::u32) -> (__lexgen::u32, __lexgen::usize) {
                    #run
                }

                let mut __start = __at;
                'shortcuts: {
                    let __lexgen::Some(mut __window) = __lexgen::bytes_at::<16>(__input, __at) else { break 'shortcuts };
                    #pass_blanks
                    match Self::TABLES.start_at(__mode, __input, __start) {
                        #(#shortcuts)*
                        _ => {}
                    }
                }
                let (__code, __end) = run(__input, __start, Self::TABLES.start_at(__mode, __input, __start));
                __lexgen::Hit { code: __code, start: __start, end: __end }
            }
        }
    }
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
        match __mode {
            #(#arms)*
            _ => {}
        }
    }
}
