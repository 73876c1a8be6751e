//! The code that fills a variant's named fields from its groups.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Field, Variant};

use crate::emit::number;
use crate::syntax::derive::fields::{name_of, option_of, slice_encoding};
use crate::tables::Packed;
use crate::tables::groups::OwnedGroups;

/// Statements that find the groups, and then an expression for each field. They may `return`.
pub(super) fn from_groups(
    variant: &Variant,
    groups: &OwnedGroups,
) -> (TokenStream, Vec<TokenStream>) {
    let value = |(index, field): (usize, &Field)| {
        let (index, inner) = (number(index), option_of(&field.ty));
        let method = match (slice_encoding(inner.unwrap_or(&field.ty)), inner) {
            (Some(_), None) => return quote!(__parts.text(#index)),
            (Some(_), Some(_)) => return quote!(__parts.optional_text(#index)),
            (None, None) => quote_spanned!(field.ty.span()=> value),
            (None, Some(_)) => quote_spanned!(field.ty.span()=> optional_value),
        };
        let reason = format!("invalid {}", name_of(field));
        quote! {
            match __parts.#method(#index, #reason) {
                __lexgen::Ok(__value) => __value,
                __lexgen::Err(__error) => return __lexgen::Step::fail(__error),
            }
        }
    };
    let (groups, scratch) = groups_and_scratch(groups);
    let find = quote! {
        let mut __scratch = #scratch;
        let __parts = __lexgen::Parts::new(__lexer, #groups, &mut __scratch);
    };
    (find, variant.fields.iter().enumerate().map(value).collect())
}

/// A `&Groups`, and an array that is large enough for it to work in.
pub(super) fn groups_and_scratch(groups: &OwnedGroups) -> (TokenStream, TokenStream) {
    let view = groups.view();
    let (is_text, slots, scratch_len) =
        (view.is_text, number(view.slots), number(view.scratch_len()));
    let [distances, first_edges, edges, sets, marks] = groups.cells().each_ref().map(cells);
    let groups = quote! {
        &const { __lexgen::Groups {
            is_text: #is_text,
            slots: #slots,
            distances: #distances,
            first_edges: #first_edges,
            edges: #edges,
            sets: #sets,
            marks: #marks,
        } }
    };
    (groups, quote!([0; #scratch_len]))
}

pub(super) fn cells(packed: &Packed) -> TokenStream {
    let (width, bytes) = (number(packed.width.into()), Literal::byte_string(&packed.bytes));
    quote!(__lexgen::Cells::new(#width, #bytes))
}
