//! The program of `--no-actions`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Needs, finish, layout, start_file, support_module};
use crate::emit::{Automaton, number};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{ModeChange, ModeId, Rule, Spec};
use crate::syntax::files::Source;

/// The `automaton` numbers the rules in source order, and skips nothing.
pub fn program(
    source: &Source,
    spec: &Spec,
    Automaton { items, held_back, mut parts }: Automaton,
    is_safe: bool,
) -> Result<String, Diagnostic> {
    let modes = spec.modes.iter().map(|mode| &mode.name);
    let names = spec.rules.iter().map(|rule| &rule.name);
    let effects = spec.rules.iter().map(effect);
    let items = quote! {
        use self::runtime::__private as __lexgen;
        use self::runtime::listing::{self, Listing};
        use __lexgen::{Effect, EntryId};

        pub fn main() -> ::std::process::ExitCode {
            listing::main::<__LexgenAutomaton>(&Listing {
                modes: &[#(#modes),*],
                names: &[#(#names),*],
                effects: &[#(Effect::#effects),*],
            })
        }

        #items
    };
    let items = layout::items(items, &held_back)?;
    parts.0.extend(["listing", "tokens"]);

    let mut file = start_file(source);
    file.new_fn("main")
        .doc("Lists the matches in standard input: start, end, rule number, rule name and text.")
        .ret("::std::process::ExitCode")
        .line("__lexgen_listing::main()");
    Ok(finish(&file, &support_module("__lexgen_listing", &[&items], &Needs { parts, is_safe })))
}

fn effect(rule: &Rule) -> TokenStream {
    let to = |variant, mode: ModeId| {
        let mode = number(mode.index());
        quote!(#variant(EntryId(#mode)))
    };
    match rule.action.mode_change {
        _ if rule.is_default => quote!(Default),
        None => quote!(None),
        Some(ModeChange::Begin(mode)) => to(quote!(Begin), mode),
        Some(ModeChange::Push(mode)) => to(quote!(Push), mode),
        Some(ModeChange::Pop) => quote!(Pop),
    }
}
