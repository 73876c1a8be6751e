//! The code that starts the search for a closer.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::fields::{cells, groups_and_scratch};
use crate::tables::closers::OwnedCloser;

/// An `Opened` for the bytes `__opener`.
pub(crate) fn opened(rule: &str, closer: &OwnedCloser) -> TokenStream {
    let mut fence = quote!(0..0);
    let closer = match closer {
        OwnedCloser::Nested { open, close } => {
            let [open, close] = [open, close].map(|bytes| Literal::byte_string(bytes));
            quote!(Nested { open: #open, close: #close })
        }
        OwnedCloser::Fenced { text, gaps, fence: groups } => {
            if let Some((groups, scratch)) = groups.as_deref().map(groups_and_scratch) {
                fence = quote!(__lexgen::fence(#groups, __opener, &mut #scratch));
            }
            let (text, gaps) = (Literal::byte_string(text), cells(gaps));
            quote!(Fenced { text: #text, gaps: #gaps })
        }
    };
    quote!(__lexgen::Opened { rule: #rule, closer: __lexgen::Closer::#closer, fence: #fence })
}
