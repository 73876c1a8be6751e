//! Tells C from Rust. Much C parses as Rust (`BEGIN(X);`), so this goes by names too.

use crate::spec::diagnostic::Location;
use crate::syntax::flex::code::{Kind, Token, is_among, significant_tokens};
use crate::syntax::flex::{Code, FlexFile};
use std::collections::HashSet;

const VARIABLES: &str = "yytext yyleng yylineno yyin yyout yyextra yyscanner YY_START YYSTATE";
const FUNCTIONS: &str = "BEGIN yyless yymore yyterminate yy_push_state yy_pop_state yy_top_state \
    unput yyinput yyrestart YYText";
/// A ported spec might take its own versions of these from the module around it.
const LIBRARY: &str = "yylval yylloc yylex yyerror printf fprintf sprintf putchar puts atoi atof \
    strdup strcpy strlen strcmp malloc";
const DIRECTIVES: &str = "include define undef if ifdef ifndef pragma";
const TYPES: &str = "int char void unsigned long short double float size_t FILE typedef namespace";

pub(crate) struct Signs<'a> {
    /// The names that the spec defines, which are then its own and not flex's.
    declared: HashSet<&'a str>,
    is_ported: bool,
}

impl<'a> Signs<'a> {
    pub fn new(file: &'a FlexFile, code: impl Iterator<Item = &'a Code>) -> Self {
        let mut declared: HashSet<_> = file.spec.modes.iter().map(|mode| &*mode.name).collect();
        for code in code {
            let mut is_declaring = false;
            for token in significant_tokens(&code.text) {
                match token.text {
                    "let" | "fn" | "use" | "for" | "mut" | "enum" => is_declaring = true,
                    "=" | ";" | "in" | "}" => is_declaring = false,
                    name if is_declaring => drop(declared.insert(name)),
                    _ => {}
                }
            }
        }
        Self { declared, is_ported: has_rust_actions(file) }
    }

    /// The first sign of C. Weak signs count only in code that `is_malformed` as Rust.
    pub fn find(&self, code: &Code, is_malformed: bool) -> Option<Location> {
        let tokens: Vec<_> = significant_tokens(&code.text).collect();
        let sign = (0..tokens.len()).find_map(|index| {
            let before = index.checked_sub(1).map_or(";", |index| tokens[index].text);
            let (token, next) = (&tokens[index], tokens.get(index + 1));
            if self.is_flex_name(before, token, next) {
                return Some((token.start, token.end()));
            }
            let next = next.filter(|next| is_malformed && is_c_syntax(before, token, next))?;
            Some((token.start, next.end()))
        });
        let base = code.location.start;
        sign.map(|(start, end)| Location { start: base + start, end: base + end })
    }

    fn is_flex_name(&self, before: &str, token: &Token, next: Option<&Token>) -> bool {
        let after = next.map_or(";", |next| next.text);
        let is_free =
            token.kind == Kind::Word && !matches!(before, "." | ":" | "|") && after != ":";
        is_free
            && !self.declared.contains(token.text)
            && match token.text {
                "ECHO" | "REJECT" => {
                    matches!(before, ";" | "{" | "}" | ")" | "else") && after == ";"
                }
                "BEGIN" if next.is_some_and(|next| next.kind != Kind::Punct) => before != "return",
                name if is_among(name, LIBRARY) => {
                    !self.is_ported && (after == "(" || name.starts_with("yy"))
                }
                name => is_among(name, VARIABLES) || (after == "(" && is_among(name, FUNCTIONS)),
            }
    }
}

/// Whether the spec has a token type, or an action that uses `yy` or a Rust macro.
pub fn has_rust_actions(file: &FlexFile) -> bool {
    let is_rust = |code: &Code| {
        let tokens: Vec<_> = significant_tokens(&code.text).map(|token| token.text).collect();
        tokens.windows(4).any(|run| match run {
            ["yy", ".", _, "("] => true,
            [name, "!", "(", _] => is_among(name, "reject terminate print println eprintln"),
            _ => false,
        })
    };
    file.options.token_type.is_some() || file.actions.iter().any(|action| is_rust(&action.code))
}

fn is_c_syntax(before: &str, token: &Token, next: &Token) -> bool {
    let touches = token.end() == next.start;
    match token.text {
        "#" => is_among(next.text, DIRECTIVES),
        "+" => touches && next.text == "+",
        "-" => {
            touches && (next.text == "-" || (next.text == ">" && before != ")" && before != "|"))
        }
        "switch" => next.text == "(",
        name => {
            is_among(name, TYPES) && before != "as" && (next.kind == Kind::Word || next.text == "*")
        }
    }
}
