//! The generated code depends on no name in the user's scope.

use lexgen::Lex;

use crate::valid;

/// A lexer that needs every kind of generated code, and a test of it.
macro_rules! lexers {
    () => {
        lexers!(Direct, "match");
        lexers!(Walked, "table");
    };
    ($name:ident, $backend:literal) => {
        #[derive(::lexgen::Lex)]
        #[lex(backend = $backend, skip = "[ \n]+", modes(Inner))]
        pub enum $name<'s> {
            #[token("one")]
            #[token("two")]
            #[token("three")]
            #[regex(r"[-+*/=!?^~;,]\b")]
            Fixed,
            #[regex(r"\p{XID_Start}\w*")]
            Word(&'s ::core::primitive::str),
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            Number(::core::primitive::u8),
            #[regex("'[^']*'", push = Inner)]
            Open,
            #[token(")", mode = Inner, pop)]
            Close,
        }
    };
}

macro_rules! assert_lexes {
    ($module:ident) => {
        assert_lexes!($module, Direct);
        assert_lexes!($module, Walked);
    };
    ($module:ident, $name:ident) => {{
        use $module::$name::{self, *};
        let tokens = valid::<$name>("two été +7 'x')");
        assert!(matches!(tokens[..], [Fixed, Word("été"), Fixed, Number(7), Open, Close]));
    }};
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod own_types {
    macro_rules! units {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    units!(Result Option Ok Err Some None Default Clone Copy Iterator From Into Sized Vec Box);
    units!(Error Lex Lexer Skip u8 u16 u32 u64 usize str bool char);
    mod core {}
    mod std {}
    mod lexgen {}
    macro_rules! matches (() => {});
    macro_rules! unreachable (() => {});
    macro_rules! panic (() => {});
    lexers!();
}

#[no_implicit_prelude]
mod no_prelude {
    lexers!();
}

#[test]
fn the_user_may_have_a_result_an_option_and_a_core() {
    assert_lexes!(own_types);
}

#[test]
fn no_prelude_is_needed() {
    assert_lexes!(no_prelude);
}

#[test]
fn variants_may_be_named_like_the_items_of_the_trait() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("e")]
        Error,
        #[token("s", |_| 1)]
        Source(u8),
        #[token("x", |_| 2)]
        Extras(u8),
        #[token("n")]
        None,
        #[token("k")]
        Skip,
    }
    use Token::*;
    assert_eq!(valid::<Token>("esxnk"), [Error, Source(1), Extras(2), None, Skip]);
}

#[test]
fn a_declarative_macro_may_supply_any_part() {
    macro_rules! lexer {
        ($name:ident, $skip:expr, $error:ty, $text:ty, $($variant:ident: $pattern:literal => $callback:expr),*; $(#[$rule:meta])*) => {
            #[derive(Lex, Debug, PartialEq)]
            #[lex(skip = $skip, error = $error)]
            enum $name<'s> {
                $(#[regex($pattern, $callback)] $variant(usize),)*
                $(#[$rule])*
                Word($text),
            }
        };
    }
    lexer!(Token, " ", (), &'s str, Length: "[0-9]+" => |lex| lex.slice().len(); #[regex("[a-z]+")]);
    assert_eq!(valid::<Token>("123 ab"), [Token::Length(3), Token::Word("ab")]);
}

#[test]
fn the_crate_may_go_by_another_path() {
    #[derive(facade::inner::Lex, Debug, PartialEq)]
    #[lex(crate = facade::inner, modes(Other))]
    enum Token {
        #[token("a", begin = Other)]
        A,
    }
    assert_eq!(valid::<Token>("a"), [Token::A]);
}

mod facade {
    pub use lexgen as inner;
}

#[test]
fn other_attributes_are_respected() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[repr(u8)]
    #[non_exhaustive]
    enum Token {
        /// Documented.
        #[cfg_attr(test, token("a"))]
        A = 40,
        #[cfg(not(test))]
        #[token("b")]
        Absent = 1,
        #[token("b")]
        B = 7,
    }
    assert_eq!(valid::<Token>("ab").iter().map(|&token| token as u8).collect::<Vec<_>>(), [40, 7]);
}

#[test]
fn lower_case_names_in_scope_are_left_alone() {
    #[allow(non_camel_case_types)]
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip = " +")]
    enum Token {
        #[token("@")]
        at,
        #[regex("[a-z]+")]
        input,
        #[token("^")]
        start,
        #[token("$")]
        end,
    }
    use Token::*;

    assert_eq!(valid::<Token>("^ @ ab $"), [start, at, input, end]);
}
