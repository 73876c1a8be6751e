//! The program of `--no-actions`.

use quote::quote;

use super::runtime::Needs;
use super::{StandaloneOptions, Written, layout, support_module};
use crate::emit::{automaton, number};
use crate::files::{Front, Loaded};
use crate::flex::emit::backend_of;
use crate::pipeline::compile;
use crate::spec::{ModeChange, Rule};
use crate::tables::Codes;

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
    let automaton = automaton(&spec, &compiled, &Codes::in_source_order(&spec), backend);
    let modes = spec.modes.iter().map(|mode| &mode.name);
    let rules = spec.rules.iter().filter(|rule| !rule.is_default).map(entry);
    let has_default = spec.rules.last().is_some_and(|rule| rule.is_default);
    let items = layout::items(quote! {
        use self::runtime::__private as __lexgen;
        use self::runtime::listing::{self, Change, Listing};

        pub fn main() -> ::std::process::ExitCode {
            listing::main::<__LexgenAutomaton>(&Listing {
                modes: &[#(#modes),*],
                rules: &[#(#rules),*],
                has_default: #has_default,
            })
        }

        #automaton
    });
    let items = [items.map_err(|error| vec![error])?];
    let module = support_module("__lexgen_listing", &items, Needs::Module("listing"), options);
    Ok((vec![MAIN.to_owned(), module], compiled))
}

fn entry(Rule { name, action, .. }: &Rule) -> proc_macro2::TokenStream {
    let to = |variant, mode: crate::spec::ModeId| {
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
