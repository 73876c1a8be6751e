//! The macros of lexgen. Use them through the `lexgen-rs` package, which documents them.

use proc_macro::TokenStream;

#[proc_macro_derive(Lex, attributes(lex, token, regex, nested, fenced, fallback))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    lexgen_core::__private::pipeline::derive_lex(input.into()).into()
}

#[cfg(feature = "flex")]
#[proc_macro]
pub fn include_lexer(input: TokenStream) -> TokenStream {
    let caller = proc_macro::Span::call_site().local_file();
    lexgen_core::__private::pipeline::include_lexer(input.into(), caller.as_deref()).into()
}

#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    lexgen_core::__private::pipeline::derive_logos(input.into()).into()
}
