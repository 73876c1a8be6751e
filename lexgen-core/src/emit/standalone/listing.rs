//! The program of `--no-actions`.

use proc_macro2::TokenStream;
use quote::quote;

use super::runtime::Needs;
use super::{StandaloneOptions, Written, layout, support_module};
use crate::emit::derive::closers::opened;
use crate::emit::scanner::backend_of;
use crate::emit::{HeldBack, automaton, number};
use crate::pipeline::compile;
use crate::spec::{ModeChange, ModeId, Rule, Spec};
use crate::syntax::files::{Front, Loaded};
use crate::tables::ActionIds;
use crate::tables::closers::OwnedCloser;

const MAIN: &str = "\
/// Lists the matches in standard input: start, end, rule number, rule name and text.
fn main() -> ::std::process::ExitCode {
    __lexgen_listing::main()
}";

pub(super) fn program(loaded: &Loaded, options: StandaloneOptions) -> Written {
    let mut spec = loaded.spec().clone();
    // Skipped text is listed too.
    spec.rules.iter_mut().for_each(|rule| rule.action.skips = false);
    let compiled = compile(&spec).map_err(|error| vec![error])?;
    let backend = options.backend.or(match &loaded.front {
        Front::Flex(file) => backend_of(file),
        Front::Derive(derive) => derive.options.backend,
    });
    let (codes, mut held_back) = (ActionIds::in_source_order(&spec), HeldBack::default());
    let automaton = automaton(&spec, &compiled, &codes, backend, Some(&mut held_back));
    let modes = spec.modes.iter().map(|mode| &mode.name);
    let rules = spec.rules.iter().filter(|rule| !rule.is_default).map(entry);
    let has_default = spec.has_default_rule();
    let closers = closers(&spec);
    let needs =
        Needs::Modules(if closers.is_some() { &["listing", "lexer"] } else { &["listing"] });
    let closer = closers.unwrap_or_else(|| quote!(|_, _| None));
    let items = quote! {
        use self::runtime::__private as __lexgen;
        use self::runtime::listing::{self, Change, Listing};

        pub fn main() -> ::std::process::ExitCode {
            listing::main::<__LexgenAutomaton>(&Listing {
                modes: &[#(#modes),*],
                rules: &[#(#rules),*],
                has_default: #has_default,
                closer: #closer,
            })
        }

        #automaton
    };
    let items = [layout::items(items, &held_back).map_err(|error| vec![error])?];
    let module = support_module("__lexgen_listing", &items, needs, options);
    Ok((vec![MAIN.to_owned(), module], compiled))
}

/// The function that starts the search for a closer, if any rule has one.
fn closers(spec: &Spec) -> Option<TokenStream> {
    let arm = |(index, rule): (usize, &Rule)| {
        // The front end has reported any closer that can't be built.
        let closer = OwnedCloser::of(rule, spec.encoding).ok()??;
        let (code, opened) = (number(index + 1), opened(&rule.name, &closer));
        Some(quote!(#code => #opened,))
    };
    let arms: Vec<_> = spec.rules.iter().enumerate().filter_map(arm).collect();
    (!arms.is_empty()).then(|| {
        quote! {
            |number, __opener| {
                let __lexgen::Opened { closer, fence, .. } = match number {
                    #(#arms)*
                    _ => return None,
                };
                let mut closing = __lexgen::Closing::new(closer, __opener, fence);
                Some(Box::new(move |input, is_complete| closing.resume(closer, input, is_complete)))
            }
        }
    })
}

fn entry(Rule { name, action, .. }: &Rule) -> TokenStream {
    let to = |variant, mode: ModeId| {
        let mode = number(mode.index());
        quote!(#variant(#mode))
    };
    let change = match action.mode_change {
        None => quote!(None),
        Some(ModeChange::Begin(mode)) => to(quote!(Begin), mode),
        Some(ModeChange::Push(mode)) => to(quote!(Push), mode),
        Some(ModeChange::Pop) => quote!(Pop),
    };
    quote!((#name, Change::#change))
}
