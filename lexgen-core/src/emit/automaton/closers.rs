//! What tells the driver how nested and fenced tokens end.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::groups::{cells, groups_and_scratch, paths};
use crate::emit::number;
use crate::tables::closers::{Delimiters, OwnedCloser};

/// The methods `closer` and `fence` of the runtime's `Automaton`, where their defaults won't do.
pub(super) fn methods(closers: &[OwnedCloser]) -> TokenStream {
    let (mut arms, mut fences) = (Vec::new(), Vec::new());
    for closer @ OwnedCloser { action, name, delimiters, fence } in closers {
        let looks_around = closer.looks_around();
        let (action, delimiters) = (number(*action as usize), constant(delimiters));
        arms.push(quote! {
            #action => __lexgen::Some(__lexgen::Closer { name: #name, delimiters: #delimiters, looks_around: #looks_around }),
        });
        if let Some((groups, scratch)) = fence.as_ref().map(groups_and_scratch) {
            fences.push(
                quote!(#action => __lexgen::Groups::fence(#groups, __opener, __around, &mut #scratch),),
            );
        }
    }
    let closer = (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn closer(__action: __lexgen::ActionId) -> __lexgen::Option<__lexgen::Closer<'static>> {
                match __action.0 {
                    #(#arms)*
                    _ => __lexgen::None,
                }
            }
        }
    });
    let fence = (!fences.is_empty()).then(|| {
        quote! {
            #[inline]
            fn fence(__action: __lexgen::ActionId, __opener: &[__lexgen::u8], __around: __lexgen::Around) -> __lexgen::Range<__lexgen::usize> {
                match __action.0 {
                    #(#fences)*
                    _ => 0..0,
                }
            }
        }
    });
    quote!(#closer #fence)
}

fn constant(delimiters: &Delimiters) -> TokenStream {
    match delimiters {
        Delimiters::Nested { open, close } => {
            let [open, close] = [open, close].map(|bytes| Literal::byte_string(bytes));
            quote!(__lexgen::Delimiters::Nested { open: #open, close: #close })
        }
        Delimiters::Pattern { paths: owned, folds } => {
            let paths = paths(owned);
            quote!(__lexgen::Delimiters::Pattern { paths: #paths, folds: #folds })
        }
        Delimiters::Fenced { text, gaps } => {
            let (text, gaps) = (Literal::byte_string(text), cells(gaps));
            quote!(__lexgen::Delimiters::Fenced { text: #text, gaps: #gaps })
        }
    }
}
