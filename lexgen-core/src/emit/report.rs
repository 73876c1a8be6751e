//! Errors and warnings as code that makes rustc print them.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::spec::diagnostic::{Diagnostic, Severity};

/// A macro can't attach notes on stable Rust, so they become lines of the message, after the
/// `place`. Nor can it warn, but by using something deprecated.
pub fn report(span: Span, diagnostic: &Diagnostic, place: &str, note_mark: &str) -> TokenStream {
    let mut message = diagnostic.title() + place;
    message.extend(diagnostic.notes.iter().map(|note| format!("\n{note_mark}note: {note}")));
    message.extend(diagnostic.help.iter().map(|help| format!("\n{note_mark}help: {help}")));
    if diagnostic.severity == Severity::Error {
        return quote_spanned!(span=> ::core::compile_error! { #message });
    }
    let name = quote_spanned!(span=> WARNING);
    // What compiled before a warning was added must go on compiling under `deny(warnings)`.
    quote! {
        #[warn(warnings, deprecated)]
        const _: () = {
            #[deprecated = #message]
            const #name: () = ();
            #name
        };
    }
}
