//! The macros of lexgen. Use them through the `lexgen-rs` package, which documents them.

use proc_macro::TokenStream;

#[proc_macro_derive(Lex, attributes(lex, token, regex, nested, fenced, fallback))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    lexgen_core::__private::pipeline::derive_lex(input.into()).into()
}

#[cfg(feature = "flex")]
#[proc_macro]
pub fn include_lexer(input: TokenStream) -> TokenStream {
    /// From Rust 1.88 on, the span's own method wins over this one.
    #[allow(dead_code)]
    trait Unplaced {
        fn local_file(&self) -> Option<std::path::PathBuf> {
            None
        }
    }
    impl Unplaced for proc_macro::Span {}

    #[allow(unstable_name_collisions, clippy::incompatible_msrv)]
    let caller = proc_macro::Span::call_site().local_file();
    lexgen_core::__private::pipeline::include_lexer(input.into(), caller.as_deref()).into()
}

/// Gives its input as its own output. rustc then names it, as it was called, in each error there.
#[cfg(feature = "flex")]
#[doc(hidden)]
#[proc_macro]
pub fn __action(code: TokenStream) -> TokenStream {
    own_tokens(code)
}

#[cfg(feature = "flex")]
fn own_tokens(code: TokenStream) -> TokenStream {
    use proc_macro::{Group, Span, TokenTree};
    let own = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), own_tokens(group.stream())).into();
        }
        token.set_span(Span::call_site());
        token
    };
    code.into_iter().map(own).collect()
}

#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    lexgen_core::__private::pipeline::derive_logos(input.into()).into()
}
