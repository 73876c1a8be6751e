//! The lanes' tables as a constant.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::number;
use crate::tables::lanes::{FoldedTables, LaneTables};

/// The implementation of `WithLanes` for `__LexgenAutomaton`.
pub(super) fn implementation(tables: Option<&LaneTables>) -> TokenStream {
    let automaton = tables.map_or_else(|| quote!(__lexgen::LaneAutomaton::NONE), automaton);
    quote! {
        impl __lexgen::WithLanes for __LexgenAutomaton {
            const LANES: __lexgen::LaneAutomaton<'static> = #automaton;
        }
    }
}

fn automaton(tables: &LaneTables) -> TokenStream {
    let LaneTables { is_predictable, columns, unmarked, rows, actions, mid_line, folded } = tables;
    let [width, unmarked, mid_line] =
        [actions.width.into(), *unmarked, usize::from(*mid_line)].map(number);
    let [columns, rows, actions] = [&columns[..], rows, &actions.bytes].map(Literal::byte_string);
    let folded = folded.as_ref().map_or(quote!(__lexgen::None), |tables| {
        let FoldedTables { keys, restart, sets_of_column, set_of_row, usual, pages } = tables;
        let [keys, restart, sets_of_column, set_of_row, usual, pages] =
            [&keys[..], restart, sets_of_column, set_of_row, usual, pages]
                .map(Literal::byte_string);
        quote! {
            __lexgen::Some(__lexgen::Folded {
                columns: #columns, keys: #keys, restart: #restart, sets_of_column: #sets_of_column,
                set_of_row: #set_of_row, usual: #usual, pages: #pages,
            })
        }
    });
    quote! {
        __lexgen::LaneAutomaton {
            is_predictable: #is_predictable, columns: #columns, unmarked: #unmarked, rows: #rows,
            actions: __lexgen::Cells::new(#width, #actions), mid_line: #mid_line, folded: #folded,
        }
    }
}
