//! Specs for the generators that write C. Each defines `ENTRY`, which feeds all tokens to the consumer of consumer.h.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{Language, Matcher};

/// Ends at the first NUL and never checks bounds. That is re2c's fastest form, and `-b` and `-g` need it.
pub fn re2c_spec(language: &Language) -> String {
    let rules = rules(language, 1, "continue;");
    format!(
        r#"#include "consumer.h"

typedef struct {{ const uint8_t *start, *cursor; }} Lexer;

static inline int next_token(Lexer *lexer) {{
    const uint8_t *cursor = lexer->cursor, *marker;
    for (;;) {{
        lexer->start = cursor;
#define YIELD(kind) lexer->cursor = cursor; return kind
/*!re2c
re2c:define:YYCTYPE = uint8_t;
re2c:define:YYCURSOR = cursor;
re2c:define:YYMARKER = marker;
re2c:yyfill:enable = 0;
{rules}[\x00] {{ return END; }}
* {{ YIELD(ERROR); }}
*/
    }}
}}

uint64_t ENTRY(uint8_t *text, size_t length) {{
    Lexer lexer = {{ text, text }};
    Consumer consumer = {{ 0 }};
    for (int kind; (kind = next_token(&lexer)) != END;) take(&consumer, kind, lexer.start - text, lexer.cursor - text);
    return finish(&consumer);
}}
"#
    )
}

/// Not reentrant, which is flex's faster form, and scans the caller's buffer in place.
pub fn flex_spec(language: &Language) -> String {
    let rules = rules(language, 0, "");
    format!(
        r#"%option noyywrap nounput noinput batch never-interactive
%{{
#include "consumer.h"
#define YY_DECL static int next_token(void)
#define YIELD(kind) return kind
%}}
%%
{rules}.|\n {{ return ERROR; }}
<<EOF>> {{ return END; }}
%%
uint64_t ENTRY(uint8_t *text, size_t length) {{
    YY_BUFFER_STATE buffer = yy_scan_buffer((char *)text, length + 2);
    Consumer consumer = {{ 0 }};
    for (int kind; (kind = next_token()) != END;) {{
        size_t start = (uint8_t *)yytext - text;
        take(&consumer, kind, start, start + yyleng);
    }}
    yy_delete_buffer(buffer);
    return finish(&consumer);
}}
"#
    )
}

/// The rules section alone. Each token's action is `YIELD(kind);`.
pub fn flex_rules(language: &Language) -> String {
    rules(language, 0, "")
}

/// No class matches a byte below `lowest`.
fn rules(language: &Language, lowest: u8, skip_action: &str) -> String {
    let mut rules = String::new();
    for (kind, (_, matcher)) in language.tokens().iter().enumerate() {
        let pattern = match matcher {
            Matcher::Literal(text) => regex_syntax::escape(text),
            Matcher::LiteralIgnoringCase(text) => format!("(?i){}", regex_syntax::escape(text)),
            Matcher::Pattern(pattern) => (*pattern).to_owned(),
        };
        rules += &format!("{} {{ YIELD({kind}); }}\n", translate(&pattern, lowest));
    }
    for skip in language.skips {
        rules += &format!("{} {{ {skip_action} }}\n", translate(skip, lowest));
    }
    rules
}

/// Into the syntax that flex and re2c share, with every byte in hexadecimal.
fn translate(pattern: &str, lowest: u8) -> String {
    let hir = ParserBuilder::new().unicode(false).utf8(false).build().parse(pattern);
    write(&hir.unwrap_or_else(|error| panic!("{error}")), lowest)
}

fn write(hir: &Hir, lowest: u8) -> String {
    let write = |part| write(part, lowest);
    match hir.kind() {
        HirKind::Literal(literal) => {
            literal.0.iter().map(|byte| format!("[\\x{byte:02X}]")).collect()
        }
        HirKind::Class(class) => {
            let class = match class {
                Class::Bytes(class) => class.clone(),
                Class::Unicode(class) => class.to_byte_class().expect("patterns are ASCII"),
            };
            let ranges = class.iter().map(|range| {
                format!("\\x{:02X}-\\x{:02X}", range.start().max(lowest), range.end())
            });
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repeat) => {
            let count = match (repeat.min, repeat.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!("({}){count}", write(&repeat.sub))
        }
        HirKind::Capture(group) => write(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(write).collect(),
        HirKind::Alternation(parts) => {
            format!("({})", parts.iter().map(write).collect::<Vec<_>>().join("|"))
        }
        HirKind::Empty | HirKind::Look(_) => panic!("flex and re2c share no syntax for `{hir}`"),
    }
}
