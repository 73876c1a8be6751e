//! Each trap is found with its example, its mend is not, and `allow` turns it off.

use crate::Folder;

/// The lint, rules with the mistake, part of the message, and the rules mended.
const DERIVES: &[[&str; 4]] = &[
    [
        "greedy-delimiter",
        r##"#[regex(r#""(\\.|[^"])*""#)] A"##,
        r#""\"a\\\\\" x \"""#,
        r##"#[regex(r#""(\\.|[^"\\])*""#)] A"##,
    ],
    [
        "greedy-delimiter",
        r#"#[regex(r"/\*([^*]|\*[^/])*\*/")] A"#,
        "/*a**/ x /*b*/",
        r#"#[regex(r"/\*([^*]|\*+[^*/])*\*+/")] A"#,
    ],
    [
        "greedy-delimiter",
        r#"#[regex(r"/\*([^*]|\*+[^/])*\*+/")] A"#,
        "/*a**/ x /*b*/",
        r#"#[regex(r"(?s)/\*.*?\*/")] A"#,
    ],
    [
        "greedy-delimiter",
        r#"#[regex("b?'.*'i?|x")] A"#,
        "'a' x 'b'",
        r#"#[regex("'([^']|'')*'")] A"#,
    ],
    [
        "catch-all-beats-skip",
        r#"#[regex(r"[^\s(]+")] A, #[regex(";.*", skip)] B"#,
        r#"takes ";""#,
        r#"#[regex(r"[^\s(;]+")] A, #[regex(";.*", skip)] B"#,
    ],
    [
        "outrun-opener",
        r#"#[fenced(r"--\[(=*)\[", "]{1}]")] A, #[regex("--.*")] B"#,
        "--[[a",
        r#"#[nested("(*", "*)")] A, #[token("(*)")] B"#,
    ],
    [
        "wins-only-outside-ascii",
        r#"#[regex(r"\w\w", priority = -1)] A, #[regex("[0-9A-Za-z_]+")] B"#,
        r#""aa" goes to `B`"#,
        r#"#[regex(r"\p{L}+", priority = -1)] A, #[regex("[0-9A-Za-z_]+")] B"#,
    ],
    [
        "pattern-in-token",
        r#"#[token(r"\d+")] A"#,
        "regex",
        r#"#[token(r"\d")] #[token(".*")] #[token("[*]")] #[token("a|b")] A"#,
    ],
    [
        "unused-group",
        r#"#[regex("(?<a>x)(?<b>y)")] A { a: char }"#,
        "`b`",
        r#"#[regex("(?<a>x)(y)")] A { a: char }"#,
    ],
    [
        "split-token",
        r#"#[regex("[a-z]+", not_followed_by = r"\(")] A"#,
        r#"of "aa(" it takes "a""#,
        r#"#[regex("[a-z]+", not_followed_by = r"[a-z(]")] A"#,
    ],
    [
        "suspicious-range",
        r#"#[regex("[+-/*]")] A"#,
        r#"`+-/` also matches ",""#,
        r#"#[regex("[!#-'*-/][ -~][+-.]")] A"#,
    ],
    [
        "invisible-character",
        "#[token(\"a\u{A0}b\")] A",
        "no-break space",
        "#[token(\"a\\u{A0}b\")] #[token(\"👨\u{200D}👩\")] A",
    ],
];

#[test]
fn in_a_derive() {
    let folder = Folder::with_spec("");
    let check = |options: &str, rules: &str| {
        folder.write("t.rs", format!("#[derive(Lex)] {options} enum T {{ {rules} }}"));
        folder.lexgen("check t.rs").ok()
    };
    for [lint, mistaken, message, mended] in DERIVES {
        let found = check("", mistaken);
        assert!(
            found.contains(&format!("[{lint}]")) && found.contains(message),
            "{mistaken}: {found}"
        );
        assert!(found.contains("help:") && found.ends_with("1 warning\n"), "{found}");
        assert!(folder.lexgen("t.rs -t").err.contains(message), "{mistaken}");
        assert_eq!(check("", mended), "");
        assert_eq!(check(&format!("#[lex(allow({}))]", lint.replace('-', "_")), mistaken), "");
        assert_eq!(check("", &format!("#[lex(allow({lint}))] {mistaken}")), "");
    }
}

#[test]
fn a_start_condition_may_override_a_shared_skip() {
    let folder = Folder::with_spec("%x TEXT\n%%\n<TEXT>.|\\n f();\n<*>[ ]+ ;\n");
    assert_eq!(folder.lexgen("check scan.l").ok(), "");
}

#[test]
fn in_a_flex_file() {
    for (lint, rules) in [
        ("greedy-delimiter", r#"\"(\\.|[^"])*\" f();"#),
        ("catch-all-beats-skip", ". f();\n[ ]+ ;"),
        ("split-token", "[a-z]+/[^(] f();"),
        ("suspicious-range", "[A-z] f();"),
        ("invisible-character", "a\u{200B} f();"),
    ] {
        let folder = Folder::with_spec(format!("%%\n{rules}\n"));
        assert!(folder.lexgen("check scan.l").ok().contains(lint), "{rules}");
        assert!(folder.lexgen("scan.l -t").err.contains(lint), "{rules}");
        folder.write("scan.l", format!("%%\n    // lexgen: allow({lint})\n{rules}\n"));
        assert!(!folder.lexgen("scan.l -t").err.contains(lint), "{rules}");
    }
}
