//! Actions in both languages. Where lexgen differs from flex on purpose, the C makes up for it.

use crate::random::Random;

/// In C and in Rust.
pub type Action = (String, String);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavour {
    Plain,
    Rejecting,
    /// Logs line numbers, and so uses nothing that flex miscounts.
    Lines,
}

const ANYWHERE: &[(&str, &str)] = &[
    ("", ""),
    ("return 7;", "return 7;"),
    ("ECHO;", "yy.echo();"),
    ("BEGIN(MODE);", "yy.begin(MODE);"),
    ("BEGIN(MODE); return 8;", "yy.begin(MODE); return 8;"),
    ("depth++; yy_push_state(MODE);", "yy.push(MODE);"),
    (
        r#"if (depth) { printf("%d", yy_top_state()); depth--; yy_pop_state(); }"#,
        r#"if yy.depth() > 0 { print!("{}", yy.top() as usize); yy.pop(); }"#,
    ),
    (
        "if (yyleng > 1) { yyless(1); yy_set_bol(LAST(1) == '\\n'); }",
        "if yy.len() > 1 { yy.less(1); }",
    ),
    (
        "if (yyleng > 2) { int kept = yyleng - 1; yyless(kept); yy_set_bol(LAST(1) == '\\n'); ECHO; }",
        "if yy.len() > 2 { yy.less(yy.len() - 1); yy.echo(); }",
    ),
    (
        "if (fuel-- > 0) { yyless(0); yy_set_bol(0); BEGIN(MODE); }",
        "if yy.extra.has_fuel() { yy.less(0); yy.set_bol(false); yy.begin(MODE); }",
    ),
    ("yy_set_bol(1);", "yy.set_bol(true);"),
    (r#"printf("(%d)", input());"#, r#"print!("({})", yy.input().unwrap_or(0));"#),
    (
        "if (yyleng > 1) { int c = LAST(1), before = LAST(2); unput(c); yy_set_bol(before == '\\n'); }",
        "if yy.len() > 1 { yy.unput(yy.text()[yy.len() - 1]); }",
    ),
    (
        "if (yyleng && LAST(1) != 'c' && fuel-- > 0) { unput('c'); unput('\\n'); unput('a'); }",
        r#"if yy.text().last().is_some_and(|&last| last != b'c') && yy.extra.has_fuel() { yy.unput_all("a\nc"); }"#,
    ),
];

const WITHOUT_LINES: &[(&str, &str)] = &[
    ("yymore();", "yy.more();"),
    ("yymore(); BEGIN(MODE);", "yy.more(); yy.begin(MODE);"),
    (
        r#"if (fuel-- > 0) { includes++; yypush_buffer_state(yy_create_buffer(open_text("ab\nca", 5), 999)); }"#,
        r#"if yy.extra.has_fuel() { yy.push_bytes("ab\nca"); }"#,
    ),
];

const REJECTING: &[(&str, &str)] = &[
    ("REJECT;", "reject!();"),
    ("if (yyleng % 2) REJECT;", "if yy.len() % 2 == 1 { reject!(); }"),
    ("BEGIN(MODE); REJECT;", "yy.begin(MODE); reject!();"),
];

pub fn for_rule(random: &mut Random, number: usize, modes: &[&str], flavour: Flavour) -> Action {
    let (c, rust) = *match flavour {
        Flavour::Rejecting if random.one_in(2) => random.pick(REJECTING),
        Flavour::Plain | Flavour::Rejecting if random.one_in(5) => random.pick(WITHOUT_LINES),
        _ => random.pick(ANYWHERE),
    };
    let (c_line, rust_line) = match flavour {
        Flavour::Lines => {
            (r#"printf("%d", yylineno < 0 ? 0 : yylineno);"#, r#"print!("{}", yy.lineno());"#)
        }
        _ => ("", ""),
    };
    let mode = random.pick(modes);
    (
        format!("LOG({number}); {c_line} {}", c.replace("MODE", mode)),
        format!("log!(yy, {number}); {rust_line} {}", rust.replace("MODE", mode)),
    )
}

pub fn at_end() -> Action {
    let c = r#"printf("$%d", YY_START); if (!includes--) yyterminate(); yypop_buffer_state();"#;
    let rust = r#"print!("${}", yy.mode() as usize); if !yy.pop_input() { terminate!(); }"#;
    (c.to_owned(), rust.to_owned())
}

pub fn leave_at_end() -> Action {
    (r#"printf("!"); BEGIN(INITIAL);"#.to_owned(), r#"print!("!"); yy.begin(INITIAL);"#.to_owned())
}
