//! The enum of a derive's modes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::spec::ModeId;
use crate::syntax::derive::Derive;
use crate::syntax::derive::modes::INITIAL_MODE;

pub(super) fn mode_name(derive: &Derive) -> Option<Ident> {
    derive.options.modes.declared.as_ref().map(|_| format_ident!("{}Mode", derive.input.ident))
}

pub(super) fn mode_value(derive: &Derive, mode: ModeId) -> TokenStream {
    let Some(name) = mode_name(derive) else { return quote!(()) };
    let declared = mode
        .index()
        .checked_sub(1)
        .and_then(|index| derive.options.modes.declared.as_ref()?.get(index));
    let variant = declared.cloned().unwrap_or_else(|| format_ident!("{INITIAL_MODE}"));
    quote!(#name::#variant)
}

/// The enum of modes, and its implementation of `Mode`.
pub(super) fn modes(
    derive: &Derive,
    runtime: &TokenStream,
    attributes: &TokenStream,
) -> Option<(TokenStream, TokenStream)> {
    let (name, modes) = (mode_name(derive)?, derive.options.modes.declared.as_ref()?);
    let visibility = &derive.input.vis;
    let doc = format!(" The modes of the lexer for `{}`.", derive.input.ident);
    let initial = format_ident!("{INITIAL_MODE}");
    let derives = ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "Hash"]
        .map(|name| format_ident!("{name}"));
    // As the macro's own tokens, they aren't reported as never constructed.
    let modes = modes.iter().cloned().map(|mut mode| {
        mode.set_span(mode.span().resolved_at(Span::call_site()));
        mode
    });
    let definition = quote! {
        #[doc = #doc]
        #[derive(#(#runtime::#derives),*)]
        #attributes
        #visibility enum #name {
            #[doc = " The mode that lexing starts in."]
            #[default]
            #initial,
            #(#[doc = " A declared mode."] #modes,)*
        }
    };
    let implementation = quote! {
        impl __lexgen::Mode for #name {
            type Home<__T: __lexgen::Default> = __lexgen::Inline<__T>;

            #[inline(always)]
            fn entry(self) -> __lexgen::EntryId {
                __lexgen::EntryId(self as __lexgen::u32)
            }
        }
    };
    Some((definition, implementation))
}
