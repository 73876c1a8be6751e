//! JavaScript, with no callback and no extras. The token before tells a regex from a division,
//! modes follow templates, and the gap before a token shows where a semicolon may be missing.
//!
//! Without a parser two things are a guess: a `/` after `}` starts a regex, and one after `++` or
//! `--` divides.

use lexgen::{Lex, Lexer};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(skip = r"[\s\u{FEFF}]+", skip = r"//(?&in_line)*", skip = r"\A#!(?&in_line)*")]
#[lex(skip = r"/\*([^*]|\*+[^*/])*\*+/")]
// Brackets are counted only in the head of an `if`, `for` or `while`, and between `${` and `}`.
#[lex(modes(Head: Initial, Substitution: Initial, Nested: Initial))]
#[lex(define(in_line = r"[^\n\r\u{2028}\u{2029}]", digits = "[0-9][0-9_]*"))]
#[lex(define(escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})"))]
#[lex(define(
    name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&escape))*"
))]
#[lex(define(text = r"([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*\$*"))]
pub enum Token {
    /// A keyword that an expression can follow. After a dot it is a property's name.
    #[regex(
        "await|case|delete|do|else|in|instanceof|new|return|throw|typeof|void|yield",
        not_after(Dot)
    )]
    Keyword,
    #[regex("if|for|while|with", not_after(Dot))]
    Control,
    /// The other keywords are names here too, as the contextual ones must be.
    #[regex("#?(?&name)")]
    Name,
    #[regex(r"((?&digits)(\.[0-9_]*)?|\.(?&digits))([eE][+-]?(?&digits))?")]
    #[regex("(0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+)n?|(?&digits)n")]
    Number,
    #[regex(r#""([^"\\\n\r]|\\(\r\n|(?s:.)))*"|'([^'\\\n\r]|\\(\r\n|(?s:.)))*'"#)]
    String,
    #[regex(
        r"/([^/\\\[\n\r]|\\.|\[([^\]\\\n\r]|\\.)*\])+/[a-z]*",
        except = r"/\*(?s:.)*",
        not_after(
            Name,
            Number,
            String,
            Regex,
            Template,
            TemplateTail,
            CloseParen,
            CloseBracket,
            Step
        )
    )]
    Regex,

    #[regex("`(?&text)`")]
    Template,
    #[regex(r"`(?&text)\$\{", push = Substitution)]
    TemplateHead,
    #[regex(r"\}(?&text)\$\{", mode = Substitution)]
    TemplateMiddle,
    #[regex(r"\}(?&text)`", mode = Substitution, pop)]
    TemplateTail,

    #[token("(", mode(*), after(Control), push = Head)]
    #[token("(")]
    #[token("(", mode(Head, Substitution, Nested), push = Nested)]
    OpenParen,
    #[token(")")]
    #[token(")", mode = Nested, pop)]
    CloseParen,
    /// The `)` of `if (…)`, after which a statement starts.
    #[token(")", mode = Head, pop)]
    CloseHead,
    #[token("{")]
    #[token("{", mode(Head, Substitution, Nested), push = Nested)]
    OpenBrace,
    #[token("}")]
    #[token("}", mode = Nested, pop)]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(".")]
    #[token("?.", not_followed_by = "[0-9]")]
    Dot,
    #[token("++")]
    #[token("--")]
    Step,
    #[regex(r"([-+*/%&|^<>!=]|\*\*|<<|>>>?|&&|\|\||\?\?)=?|[!=]==|=>|\.\.\.|[~?:;,]")]
    Operator,
}

/// Whether a line ends before the current token, which is when a semicolon can be inserted.
pub fn follows_line_end(lexer: &Lexer<Token>) -> bool {
    lexer.source()[lexer.gap()].contains(['\n', '\r', '\u{2028}', '\u{2029}'])
}
