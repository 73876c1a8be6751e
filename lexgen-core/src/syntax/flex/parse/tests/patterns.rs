use super::file;
use crate::spec::{Pattern, SymbolSet};

/// The first rule, with all grouping written out.
fn tree(declarations: &str, pattern: &str) -> String {
    let rule = &file(&format!("{declarations}\n%%\n{pattern} ;\n")).spec.rules[0];
    let context = rule.trailing_context.iter().map(|context| format!(" / {}", show(context)));
    show(&rule.pattern) + &context.collect::<String>()
}

fn show(pattern: &Pattern) -> String {
    let list =
        |parts: &[Pattern], between| parts.iter().map(show).collect::<Vec<_>>().join(between);
    match pattern {
        Pattern::Set(set) if set.len() == 1 => show_set(set),
        Pattern::Set(set) => format!("[{}]", show_set(set)),
        Pattern::Concat(parts) => format!("({})", list(parts, "")),
        Pattern::Alternation(parts) => format!("({})", list(parts, "|")),
        Pattern::Repeat { pattern, min, max, .. } => {
            format!("{}{{{min},{}}}", show(pattern), max.map_or(String::new(), |n| n.to_string()))
        }
        Pattern::Difference(kept, removed) => format!("({} - {})", show(kept), show(removed)),
        _ => "<bol>".to_owned(),
    }
}

fn show_set(set: &SymbolSet) -> String {
    let show = |symbol: u32| match symbol {
        0x20..0x7F => char::from(symbol as u8).to_string(),
        _ => format!("<{symbol:X}>"),
    };
    let range = |&(a, b): &(u32, u32)| if a == b { show(a) } else { show(a) + "-" + &show(b) };
    set.ranges().iter().map(range).collect()
}

#[track_caller]
fn check(declarations: &str, cases: &[(&str, &str)]) {
    for (pattern, expected) in cases {
        assert_eq!(tree(declarations, pattern), *expected, "{pattern}");
    }
}

#[test]
fn operators() {
    check(
        "",
        &[
            ("ab*|c", "((ab{0,})|c)"),
            ("a*?", "a{0,}{0,1}"),
            ("ab{2,3}", "(ab{2,3})"),
            ("\"a|\"+", "(a|){1,}"),
            ("^a|b$", "(<bol>(a|b)) / <A>"),
            ("a^$<>b", "(a^$<>b)"),
            ("a|b/c|d", "(a|b) / (c|d)"),
            ("\"<<EOF>>\"", "(<<EOF>>)"),
            (r"\x414\1014\0\ \q", "(A4A4<0> q)"),
            ("(?i:a(?-i:b))(?#no)", "([Aa]b)"),
            ("(?s:.).", "([<0>-<FF>][<0>-<9><B>-<FF>])"),
            ("(?x: a /* b */\n | \" \" )", "(a| )"),
            ("é+", "(<C3><A9>{1,})"),
        ],
    );
    check("%option posix-compat", &[("ab{3}c", "((ab){3,3}c)")]);
}

#[test]
fn classes() {
    check(
        "",
        &[
            ("[]\"[]", "[\"[]]"),
            ("[-a]", "[-a]"),
            ("[a-]", "[-a]"),
            ("[--/]", "[--/]"),
            ("[^]-\\xff]", "[<0>-\\]"),
            ("[[:digit:][:blank:]]", "[<9> 0-9]"),
            ("[[:^digit:]]", "[<0>-/:-<FF>]"),
            ("[a-e]{-}[c]{+}[z]+", "[a-bd-ez]{1,}"),
            ("[é]", "[<A9><C3>]"),
            ("(?i:[a-c][[:upper:]][_-b])", "([A-Ca-c][A-Za-z][_-b])"),
        ],
    );
}

#[test]
fn definitions_are_text() {
    let definitions = "A {B}|a  \nB b\nS ^s|t\nE e|f$\nQ q|\\$\nC c|d /* note */\nT x/y";
    check(
        definitions,
        &[
            ("{A}+", "(b|a){1,}"),
            ("{S}+", "(<bol>(s|t{1,}))"),
            ("x{E}", "((xe)|f) / <A>"),
            ("x{Q}y", "((xq)|($y))"),
            ("x/y{A}", "x / ((yb)|a)"),
            ("{C}x", "((c|d)x)"),
            ("\"{A}\"[{A}]", "(({A})[A{}])"),
        ],
    );
    check(
        &format!("%option lex-compat\n{definitions}"),
        &[("{A}+", "(b|a{1,})"), ("{T}", "x / y")],
    );
}

#[test]
fn difference_of_whole_patterns() {
    check(
        "L [a-c]",
        &[
            ("{L}+{-}ab{-}c|d", "(([a-c]{1,} - ((ab)|c))|d)"),
            ("{L}{L}{-}a+b", "(([a-c][a-c]) - (a{1,}b))"),
            ("x{L}{-}[a]+", "(x[b-c]{1,})"),
        ],
    );
}

#[test]
fn unicode() {
    check(
        "%option unicode",
        &[
            (r"é+\u{1F980}\xE9", "(<E9>{1,}<1F980><E9>)"),
            (r"[\p{Ogham}a]", "[a<1680>-<169C>]"),
            ("(?i:é)", "[<C9><E9>]"),
            ("[^b-\\u{FFFF}]", "[<0>-a<10000>-<10FFFF>]"),
        ],
    );
}
