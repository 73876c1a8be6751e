use crate::Language;

pub const LANGUAGES: [Language; 4] = [C, RUST, SQL, JSON];

const BLANKS: &str = r"[ \t\r\n\x0B\x0C]+";
const LINE_COMMENT: &str = r"//[^\n]*";
const BLOCK_COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";
const IDENTIFIER: &str = r"([A-Za-z_]|[^\x00-\x7F])([A-Za-z0-9_]|[^\x00-\x7F])*";

/// C11, before preprocessing.
const C: Language = Language {
    name: "c",
    keywords: "auto break case char const continue default do double else enum extern float for goto if inline int
        long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile
        while _Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local",
    keywords_ignore_case: false,
    punctuation: "[ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ... = *= /= %= += -=
        <<= >>= &= ^= |= , # ##",
    patterns: &[
        ("Identifier", "[A-Za-z_][A-Za-z0-9_]*"),
        ("Integer", "(0[xX][0-9A-Fa-f]+|[0-9]+)[uUlL]*"),
        (
            "Float",
            concat!(
                r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+",
                r"|0[xX]([0-9A-Fa-f]+\.?|[0-9A-Fa-f]*\.[0-9A-Fa-f]+)[pP][+-]?[0-9]+)[fFlL]?",
            ),
        ),
        ("Character", r"[LuU]?'([^'\\\n]|\\[^\n])+'"),
        ("String", r#"(u8|[LuU])?"([^"\\\n]|\\(?s:.))*""#),
    ],
    skips: &[BLANKS, r"\\\r?\n", LINE_COMMENT, BLOCK_COMMENT],
};

/// Rust as far as it is regular: comments don't nest, and a raw string has one `#` at most.
const RUST: Language = Language {
    name: "rust",
    keywords: "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match
        mod move mut pub ref return self Self static struct super trait true type unsafe use where while abstract
        become box do final gen macro override priv try typeof unsized virtual yield",
    keywords_ignore_case: false,
    punctuation: "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @ _ . .. ... ..= ,
        ; : :: -> => <- # $ ? ~ { } [ ] ( )",
    patterns: &[
        ("Identifier", IDENTIFIER),
        ("RawIdentifier", "r#[A-Za-z_][A-Za-z0-9_]*"),
        ("Lifetime", "'[A-Za-z_][A-Za-z0-9_]*"),
        ("Integer", "(0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+|[0-9][0-9_]*)([iu](8|16|32|64|128|size))?"),
        ("Float", r"[0-9][0-9_]*((\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?|[eE][+-]?[0-9_]+)(f32|f64)?|f32|f64)"),
        ("Character", r#"b?'([^'\\\n]|[^\x00-\x7F]{2,4}|\\([nrt0\\'"]|x[0-9A-Fa-f]{2}|u\{[0-9A-Fa-f_]+\}))'"#),
        ("String", r#"[bc]?"([^"\\]|\\(?s:.))*""#),
        ("RawString", r##"[bc]?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##),
    ],
    skips: &[BLANKS, LINE_COMMENT, BLOCK_COMMENT],
};

/// SQLite's keywords, with PostgreSQL's literals and operators. What stands between dollar quotes is lexed as SQL.
const SQL: Language = Language {
    name: "sql",
    keywords: "abort action add after all alter always analyze and as asc attach autoincrement before begin between
        by cascade case cast check collate column commit conflict constraint create cross current current_date
        current_time current_timestamp database default deferrable deferred delete desc detach distinct do drop each
        else end escape except exclude exclusive exists explain fail filter first following for foreign from full
        generated glob group groups having if ignore immediate in index indexed initially inner insert instead
        intersect into is isnull join key last left like limit match materialized natural no not nothing notnull
        null nulls of offset on or order others outer over partition plan pragma preceding primary query raise range
        recursive references regexp reindex release rename replace restrict returning right rollback row rows
        savepoint select set table temp temporary then ties to transaction trigger unbounded union unique update
        using vacuum values view virtual when where window with without",
    keywords_ignore_case: true,
    punctuation: r"( ) [ ] { } , ; . .. : :: := + - * / % ^ = => < > <= >= <> != ! ~ !~ ~* !~* & && | || << >> -> ->>
        # #> #>> @ @> <@ @@ ? ?| ?& $ \",
    patterns: &[
        ("Identifier", IDENTIFIER),
        ("QuotedIdentifier", r#""([^"]|"")*""#),
        ("Integer", "0[xX][0-9A-Fa-f]+|[0-9]+"),
        ("Decimal", r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+"),
        ("String", "[bBnNxX]?'([^']|'')*'"),
        ("EscapeString", r"[eE]'([^'\\]|''|\\(?s:.))*'"),
        ("Parameter", r"\$[0-9]+"),
        ("DollarQuote", r"\$([A-Za-z_][A-Za-z0-9_]*)?\$"),
    ],
    skips: &[BLANKS, r"--[^\n]*", BLOCK_COMMENT],
};

/// RFC 8259.
const JSON: Language = Language {
    name: "json",
    keywords: "true false null",
    keywords_ignore_case: false,
    punctuation: "{ } [ ] : ,",
    patterns: &[
        ("Number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
        ("String", r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#),
    ],
    skips: &[r"[ \t\r\n]+"],
};
