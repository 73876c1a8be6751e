//! The emitted code, so that a change to it shows in review. `INSTA_UPDATE=always cargo test`
//! writes the snapshots anew.

use lexgen_core::__private::pipeline::derive_lex;
use quote::quote;

fn emitted(input: proc_macro2::TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(derive_lex(input)).unwrap())
}

#[test]
fn match_back_end() {
    insta::assert_snapshot!(emitted(quote! {
        #[lex(backend = "match", skip = " +")]
        enum Token<'s> {
            #[token("<")]
            Less,
            #[token("<=")]
            LessOrEqual,
            #[regex("'[^']*'")]
            Quoted(&'s str),
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Number(u32),
        }
    }));
}

#[test]
fn table_back_end_with_modes() {
    insta::assert_snapshot!(emitted(quote! {
        #[lex(backend = "table", bytes, modes(Inside))]
        enum Token {
            #[token("(", push = Inside)]
            Open,
            #[regex(r"[^)]*\)", mode = Inside, pop)]
            Rest,
        }
    }));
}

#[test]
fn hashed_keywords() {
    insta::assert_snapshot!(emitted(quote! {
        #[lex(bytes)]
        enum Token {
            #[regex("if|else|while")]
            Keyword,
            #[regex("[a-z]+")]
            Word,
        }
    }));
}
