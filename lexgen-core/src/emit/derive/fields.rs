//! The code that fills a variant's named fields from its groups.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Field, Variant};

use crate::emit::automaton::groups_and_scratch;
use crate::emit::number;
use crate::syntax::derive::fields::{name_of, option_of, slice_encoding};
use crate::tables::groups::OwnedGroups;

/// Statements that find the groups, and then an expression for each field. They may `return`.
pub(super) fn from_groups(
    variant: &Variant,
    groups: &OwnedGroups,
) -> (TokenStream, Vec<TokenStream>) {
    let value = |(index, field): (usize, &Field)| {
        let (index, inner) = (number(index), option_of(&field.ty));
        let method = match (slice_encoding(inner.unwrap_or(&field.ty)), inner) {
            (Some(_), None) => return quote!(__fields.text(#index)),
            (Some(_), Some(_)) => return quote!(__fields.optional_text(#index)),
            (None, None) => quote_spanned!(field.ty.span()=> value),
            (None, Some(_)) => quote_spanned!(field.ty.span()=> optional_value),
        };
        let reason = format!("invalid {}", name_of(field));
        quote! {
            match __fields.#method(#index, #reason) {
                __lexgen::Ok(__value) => __value,
                __lexgen::Err(__error) => return __lexgen::Step::fail(__lexer, __error),
            }
        }
    };
    let (groups, scratch) = groups_and_scratch(groups);
    let find = quote! {
        let mut __scratch = #scratch;
        let __fields = __lexgen::Fields::new(__lexer, #groups, &mut __scratch);
    };
    (find, variant.fields.iter().enumerate().map(value).collect())
}
