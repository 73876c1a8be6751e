//! A lexer generator: fast, linear-time lexers from a derive or from flex files.
//!
//! This library's package is `lexgen-rs`. The package `lexgen` is an unrelated project.
//!
//! ```
//! use lexgen::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lex(skip = " +")]
//! enum Token<'s> {
//!     #[token("=")]
//!     Equals,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//!
//! let mut lex = Token::lexer("key = ?");
//! assert_eq!(lex.next(), Some(Ok(Token::Name("key"))));
//! assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Equals)), 4..5));
//! let error = lex.next().unwrap().unwrap_err();
//! assert_eq!(error.to_string(), "unexpected character `?` at byte 6");
//! assert_eq!(lex.next(), None);
//! ```
//!
//! | To | See |
//! |---|---|
//! | Write rules on an enum | [The derive](macro@Lex) |
//! | Lex text in memory | [`Lex::lexer`], [`Lex::scan`] and [`Lex::tokenize`] |
//! | Steer the lexer from a parser | [`Lexer`] |
//! | Lex input that arrives in pieces | [`Lex::reader`] and [`Lex::stream`] |
//! | Keep tokens up to date in an editor | [`Incremental`] |
//! | Turn margins into tokens | [`Indentation`] |
//! | Report a mistake in the input | [`Error`] and [`Lines`] |
//! | Use a flex file | [`include_lexer!`] and [`scanner`] |
//!
//! The package `lexgen-core` generates lexers from build.rs and builds them at run time, and
//! `lexgen-cli` has the `lexgen` command. The manual is in the repository's `docs` folder, where
//! `packages.md` describes the features: `std`, `alloc` and `flex` by default, and `rayon` and
//! `safe` on request. Without `std` the crate is `no_std`.

#![no_std]
#![warn(missing_docs)]

/// Makes an enum the token type of a lexer, by implementing [`Lex`](trait@Lex).
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip = r"\s+", define(digits = "[0-9]+"))]
/// enum Token<'s> {
///     #[token("select", ignore_ascii_case)]
///     Select,
///     #[regex("(?&digits)", |lex| lex.slice().parse())]
///     Int(u64),
///     #[regex("(?<name>[a-z]+):(?<port>(?&digits))")]
///     Host { name: &'s str, port: u16 },
///     #[nested("/*", "*/", skip)]
///     Comment,
/// }
///
/// let tokens: Vec<_> = Token::lexer("SELECT 1 /* /**/ */ db:80").map(Result::unwrap).collect();
/// assert_eq!(tokens, [Token::Select, Token::Int(1), Token::Host { name: "db", port: 80 }]);
/// ```
///
/// The longest match wins. A tie goes to the higher `priority`, then to `#[token]` before
/// `#[regex]` before `skip`, then to the earlier rule. Where nothing matches there is an [`Error`]
/// of one character, and lexing goes on. A rule that can never win is a compile error.
///
/// # Rules
///
/// A variant has any number of them.
///
/// - `#[token("text")]` matches the text.
/// - `#[regex("re")]` matches a pattern in the syntax of the `regex` crate.
/// - `#[nested("/*", "*/")]` matches up to the closer that balances the opener.
/// - `#[fenced("r(#*)\"", "\"{1}")]` matches up to a closer that repeats the opener's first group.
/// - `#[fenced("opener", close = "re")]` does so up to a pattern, with `\1` for that group.
/// - `#[fallback]` takes the text that no other rule matches.
///
/// After its literals a rule may have a callback and these options:
///
/// - `priority = n`, `ignore_case`, `ignore_ascii_case` and `skip`.
/// - `mode = A` or `mode(A, B)` or `mode(*)` for where it applies, and `push = A`, `pop` or `begin = A`.
/// - `followed_by = "re"` and `not_followed_by = "re"`, about the text that comes next.
/// - `and = "re"` and `except = "re"`, about the whole token.
///
/// # Fields and callbacks
///
/// A field of type `&str` or `&[u8]` gets the token's text, and named fields get the pattern's
/// named groups. Any other needs a callback, which takes a `&mut` [`Lexer`]. It returns the
/// field's value, a whole token or [`Skip`], or an `Option`, `Result` or [`Filter`] of one.
///
/// # `#[lex(…)]` on the enum
///
/// - `skip = "re"` or `skip("re", options)` drops what matches.
/// - `define(name = "re")` names a pattern, for `(?&name)`.
/// - `bytes` lexes `[u8]` in place of `str`.
/// - `bom` passes over a byte order mark, and `ignore_case` holds for every rule.
/// - `recover = "attempt"` or `"token"` lets an error span more than one character.
/// - `lifetime = 's` or `none` says which lifetime is the input's.
/// - `allow(name)` turns a warning off, also on a variant.
/// - `error = T` or `error(T, f)` and `extras = T` set [`Lex::Error`] and [`Lex::Extras`].
/// - `modes(A, B)` makes an enum such as `TokenMode`, with `Initial`, `A` and `B`.
/// - `each = f` and `at_end = f` are callbacks for every token and for the end of the input.
/// - `backend = "match"` or `"table"`, `max_states = n` and `crate = path` concern the build.
///
/// On a variant, `#[lex(name = "…")]` sets [`Lex::display_name`]. The full reference is
/// `docs/derive.md` in the repository.
pub use lexgen_macro::Lex;

/// Makes a [`Scanner`](scanner::Scanner) type from a `.l` spec.
///
/// With this `src/words.l`:
///
/// ```text
#[doc = include_str!("words.l")]
/// ```
///
/// ```
/// lexgen::include_lexer!("src/words.l");
///
/// fn main() {
///     let words: Vec<_> = Scanner::from_bytes("one, two").map(Result::unwrap).collect();
///     assert_eq!(words, ["one", "two"]);
/// }
/// ```
///
/// The path starts at the folder of the calling file, or else at the package's root. If this
/// crate has another name, add `crate = path`. The scanner needs the `std` feature.
///
/// Beside the spec's own items, the macro defines `Scanner`, `ScannerMode` with a constant for each
/// start condition, `ScanError` and `ScanErrorKind`.
#[cfg(feature = "flex")]
pub use lexgen_macro::include_lexer;

#[cfg(feature = "flex")]
#[doc(hidden)]
pub use lexgen_macro::__action;
#[doc(hidden)]
pub use lexgen_runtime::__private;
#[cfg(feature = "std")]
pub use lexgen_runtime::Reader;
#[cfg(feature = "alloc")]
pub use lexgen_runtime::{Change, Incremental, Tokens, scanner};
pub use lexgen_runtime::{Checkpoint, Filter, Lex, Lexer, Skip, Source, Span, Spanned, Triples};
pub use lexgen_runtime::{Error, ErrorKind, Lines, Position, Unit};
pub use lexgen_runtime::{Indentation, Indented, Role, Storage, Stream};
