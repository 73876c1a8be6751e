//! The tables that find a pattern's groups, as a constant.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::number;
use crate::tables::Packed;
use crate::tables::groups::OwnedGroups;

/// A `&Groups`, and an array that is large enough for it to work in.
pub fn groups_and_scratch(groups: &OwnedGroups) -> (TokenStream, TokenStream) {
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
