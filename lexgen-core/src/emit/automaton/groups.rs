//! The tables that find a pattern's groups, as a constant.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::number;
use crate::tables::Packed;
use crate::tables::groups::OwnedGroups;
use crate::tables::paths::OwnedPaths;

/// A `&Groups`, and an array that is large enough for it to work in.
pub fn groups_and_scratch(groups: &OwnedGroups) -> (TokenStream, TokenStream) {
    let (slots, scratch_len) = (number(groups.slots), number(groups.view().scratch_len()));
    let (distances, paths, looks_around) =
        (cells(&groups.distances), paths(&groups.paths), groups.looks_around);
    let groups = quote! {
        &const { __lexgen::Groups { slots: #slots, distances: #distances, paths: #paths, looks_around: #looks_around } }
    };
    (groups, quote!([0; #scratch_len]))
}

pub(super) fn paths(paths: &OwnedPaths) -> TokenStream {
    let (is_text, [first_edges, edges, sets, marks]) =
        (paths.is_text, paths.cells.each_ref().map(cells));
    quote! {
        __lexgen::Paths { is_text: #is_text, first_edges: #first_edges, edges: #edges, sets: #sets, marks: #marks }
    }
}

pub(super) fn cells(packed: &Packed) -> TokenStream {
    let (width, bytes) = (number(packed.width.into()), Literal::byte_string(&packed.bytes));
    quote!(__lexgen::Cells::new(#width, #bytes))
}
