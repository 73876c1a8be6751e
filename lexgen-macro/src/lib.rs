//! The macros of lexgen. Use them through the `lexgen-rs` package, which documents them.

use proc_macro::TokenStream;

#[proc_macro_derive(Lex, attributes(lex, token, regex, nested, fenced))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    lexgen_core::derive::derive_lex(input.into()).into()
}
