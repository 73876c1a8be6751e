//! Rust code for a compiled automaton. It knows nothing of either front end.
//!
//! The code names everything through `__lexgen`, which the caller binds to the runtime's
//! `__private` module.

mod data;
mod direct;
mod runs;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::optimize::blanks;
use crate::pipeline::Compiled;
use crate::spec::Spec;
use crate::tables::{Codes, OwnedTables};

/// Above this many states, direct code costs more to compile than it gains.
const MOST_STATES_FOR_MATCH: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Direct code with vector loops, and tables for its cold parts.
    Match,
    /// A walk over compact tables.
    Table,
}

/// The items that define `__LexgenAutomaton`. Without a `backend`, one is chosen by size.
pub fn automaton(
    spec: &Spec,
    compiled: &Compiled,
    codes: &Codes,
    backend: Option<Backend>,
) -> TokenStream {
    let dfa = &compiled.dfa;
    let tables = data::tables(&OwnedTables::new(spec, compiled, codes));
    let guarded = number(compiled.layout.guarded);
    let is_small = dfa.state_count() <= MOST_STATES_FOR_MATCH;
    let pass_blanks = pass_blanks(spec, compiled);
    let run = match backend.unwrap_or(if is_small { Backend::Match } else { Backend::Table }) {
        Backend::Match => direct::run(spec, dfa, codes),
        Backend::Table => quote! {
            let code;
            (code, at) = Self::TABLES.walk(Self::TABLES.start_at(mode, input, at), input, at);
        },
    };
    let find_keywords = compiled.keywords.iter().enumerate().map(|(index, set)| {
        let (index, host) = (number(index), number(codes.of(set.host) as usize));
        quote!(#host => Self::TABLES.keywords[#index].find(input, start, at),)
    });
    quote! {
        pub struct __LexgenAutomaton;

        impl __lexgen::Automaton for __LexgenAutomaton {
            const TABLES: &'static __lexgen::Tables<'static> = #tables;

            type Doomed = __lexgen::SmallList<__lexgen::Doomed, { __lexgen::inline_guard_slots(#guarded) }>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unused_labels, unused_mut, unused_variables, unreachable_code, unreachable_patterns)]
            fn quick(input: &[__lexgen::u8], mut at: __lexgen::usize, mode: __lexgen::usize) -> __lexgen::Hit {
                #pass_blanks
                let start = at;
                #run
                let code = match code {
                    #(#find_keywords)*
                    _ => code,
                };
                __lexgen::Hit { code, start, end: at }
            }
        }
    }
}

/// Moves `at` past the blanks of `mode`.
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
        let skip = runs::skip(blanks).filter(|_| blanks.contains(&true))?;
        let pattern = runs::byte_pattern(blanks);
        Some(quote! {
            #(#modes)|* => if let __lexgen::Some(#pattern) = input.get(at) {
                at += 1;
                #skip
            },
        })
    });
    quote! {
        match mode {
            #(#arms)*
            _ => {}
        }
    }
}

/// A literal whose type the compiler infers.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
