use crate::{Folder, finish};
use std::io::{BufRead, BufReader, Write};

const WORDS: &str = "%x S\n%%\n<<EOF>> return 0;\n[a-z]+ puts(yytext);\n\\t ;\n<S>[a-z] ;\n";

/// Start, end and rule of each match.
fn spans(tsv: &str) -> Vec<[usize; 3]> {
    let span =
        |line: &str| [0, 1, 2].map(|field| line.split('\t').nth(field).unwrap().parse().unwrap());
    tsv.lines().map(span).collect()
}

#[test]
fn tsv_counts_rules_without_eof_and_escapes_text() {
    let ran = Folder::with_spec(WORDS).lexgen_on("run scan.l --format tsv", b"ab\t\xFF");
    assert_eq!(ran.ok(), "0\t2\t1\t[a-z]+\tab\n2\t3\t2\t\\\\t\t\\t\n3\t4\t0\t<none>\t\\xff\n");
}

#[test]
fn json_holds_any_text() {
    let folder = Folder::with_spec("%%\n[^\\n]+|\"\\n\" ;");
    let parse = |input: &[u8]| -> serde_json::Value {
        folder.lexgen_on("run scan.l --format json", input).ok().parse().unwrap()
    };
    let matches = parse(b"\"\\\x1B\n\xFF");
    assert_eq!(matches[0]["text"], "\"\\\x1B");
    assert_eq!(matches[0]["name"], "[^\\n]+|\"\\n\"");
    assert_eq!((&matches[2]["line"], &matches[2]["bytes"][0]), (&2.into(), &255.into()));
    assert_eq!(parse(b""), serde_json::json!([]));
}

#[test]
fn pretty_has_places_and_colour_only_when_wanted() {
    let folder = Folder::with_spec(WORDS);
    assert!(folder.lexgen_on("run scan.l", "\n\tab").ok().ends_with("   2:2   [a-z]+   \"ab\"\n"));
    let mut coloured = folder.command("run scan.l");
    coloured.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    assert!(finish(&mut coloured, b"a").ok().contains('\x1B'));
    assert!(!finish(coloured.env("NO_COLOR", "1"), b"a").ok().contains('\x1B'));
}

#[test]
fn modes_and_flags_change_the_matches() {
    let folder = Folder::with_spec(WORDS);
    let run =
        |flags| spans(&folder.lexgen_on(&format!("run scan.l --format tsv {flags}"), "aB").ok());
    assert_eq!(run("--mode S"), [[0, 1, 3], [1, 2, 0]]);
    assert_eq!(run("-i"), [[0, 2, 1]]);
    folder.lexgen("run scan.l --mode s").fails(2, "no mode `s`");
    folder.lexgen_on("run scan.l -s", "a\n!").fails(1, "<stdin>:1:2, and in 1 more place");
    folder.lexgen("run scan.l --max-states 1").fails(2, "states");
    folder.lexgen("run scan.l missing").fails(2, "can't read `missing`");
}

#[test]
fn advances_after_an_empty_match() {
    let ran = Folder::with_spec("%%\nx*/y ;").lexgen_on("run scan.l --format tsv", "xy");
    assert_eq!(spans(&ran.ok()), [[0, 1, 1], [1, 1, 1], [1, 2, 0]]);
}

#[test]
fn long_input_keeps_its_offsets_anchors_and_characters() {
    let folder = Folder::with_spec("%option unicode\n%%\n^é ;\né ;\n\\n ;");
    let ran = folder.lexgen_on("run scan.l --format tsv", "éé\n".repeat(40_000));
    let line = |at| [[at, at + 2, 1], [at + 2, at + 4, 2], [at + 4, at + 5, 3]];
    assert!(spans(&ran.ok()).into_iter().eq((0..200_000).step_by(5).flat_map(line)));
}

#[test]
fn prints_a_match_before_the_input_ends_and_leaves_a_closed_pipe_quietly() {
    let folder = Folder::with_spec(WORDS);
    let mut child = folder.command("run scan.l --format tsv").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"\t").unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(spans(&first), [[0, 1, 2]]);
    while stdin.write_all(&[b'\t'; 4096]).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn follows_the_modes_of_a_derive() {
    let folder = Folder::with_spec("");
    let lexer = r#"mod inner { #[derive(Debug, lexgen::Lex)] #[lex(skip = " ", modes(In))]
        enum T { #[token("(", push = In)] Open, #[token(")", mode = In, pop)] Close } }"#;
    folder.write("one.rs", lexer);
    let ran = folder.lexgen_on("run one.rs --format tsv", "() )");
    assert_eq!(spans(&ran.out), [[0, 1, 2], [1, 2, 3], [2, 3, 1], [3, 4, 0]]);
    ran.fails(1, "no rule matches at <stdin>:1:4");
    folder.lexgen("run one.rs -i").fails(2, "only for flex files");

    folder.write("two.rs", format!("{lexer}\n#[derive(Lex)] enum U {{ #[regex(\"(\")] A }}"));
    folder.lexgen("run two.rs").fails(2, "choose among `T`, `U`");
    folder.lexgen("run two.rs --enum U").fails(2, "two.rs:3:");
}
