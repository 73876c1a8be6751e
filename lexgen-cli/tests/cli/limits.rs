//! Specs past a limit are refused with their place, and large ones below it are read.

use crate::Folder;

const HOW_TO_RAISE: &str = "raise the limit";

fn derive(options: &str, variants: &str) -> String {
    format!("#[derive(Lex)] #[lex({options})] enum T {{\n{variants}\n}}\n")
}

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn a_refusal_names_the_line_and_keeps_the_old_output() {
    let nested = format!("{}a{}", "(a".repeat(300), ")*".repeat(300));
    let doubling = numbered(40, |n| format!("D{} {{D{n}}}{{D{n}}}\n", n + 1));
    let doubling_derive = numbered(40, |n| format!("d{} = \"(?&d{n})(?&d{n})\", ", n + 1));
    let long_token = format!("#[token(\"{}\")] A", "a".repeat(2_000_001));
    for (name, spec, line, message) in [
        ("a.l", "%option max-states=99\n%%\nb ;\n.*a.{20} ;\n".to_owned(), 4, HOW_TO_RAISE),
        ("a.l", "%%\nb ;\n((a{999}){999}){999} ;\n".to_owned(), 3, HOW_TO_RAISE),
        ("a.l", format!("D0 a\n{doubling}%%\n{{D40}} ;\n"), 43, HOW_TO_RAISE),
        ("a.l", "A {B}\nB {A}\n%%\n{A} ;\n".to_owned(), 2, "in terms of itself"),
        ("a.l", format!("%%\n{nested} ;\n"), 2, "250"),
        ("a.rs", derive("max_states = 99", "#[regex(\".*a.{20}\")] A"), 2, HOW_TO_RAISE),
        ("a.rs", derive(&format!("define({doubling_derive} d0 = \"a\")"), ""), 1, HOW_TO_RAISE),
        ("a.rs", derive("define(a = \"(?&a)\")", ""), 1, "in terms of itself"),
        ("a.rs", derive("", &format!("#[regex(\"{nested}\")] A")), 2, "250"),
        ("a.rs", derive("", &long_token), 2, HOW_TO_RAISE),
        ("a.rs", derive("", &format!("A = {}1", "-".repeat(5000))), 2, "nests too deeply"),
    ] {
        let folder = Folder::with_spec("");
        folder.write(name, spec);
        folder.write("out.rs", "old");
        let ran = folder.lexgen(&format!("{name} -o out.rs"));
        assert!(ran.err.contains(&format!("{name}:{line}:")), "{}", ran.err);
        ran.fails(2, message);
        assert_eq!(folder.read("out.rs"), "old");
    }
}

#[test]
fn the_flag_raises_the_limit_on_a_derives_patterns() {
    let folder = Folder::with_spec("");
    let pattern = format!("(?x)a{}", " ".repeat(4_100_000));
    folder.write("a.rs", derive("", &format!("#[regex(\"{pattern}\")] A")));
    folder.lexgen("run a.rs").fails(2, HOW_TO_RAISE);
    let out = folder.lexgen_on("run a.rs --max-states 300000 --format tsv", "a").ok();
    assert_eq!(out, "0\t1\t1\tA\ta\n");
}

#[test]
fn a_derive_may_have_thousands_of_variants() {
    let folder = Folder::with_spec("");
    folder.write("a.rs", derive("", &numbered(3000, |n| format!("#[token(\"{n};\")] V{n},\n"))));
    assert_eq!(
        folder.lexgen_on("run a.rs --format tsv", "2999;").ok(),
        "0\t5\t3000\tV2999\t2999;\n"
    );
}
