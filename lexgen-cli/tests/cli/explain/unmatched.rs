//! The commands know of fallbacks, recovery, byte order marks and closers that are patterns.

use crate::Folder;

fn derive(options: &str, rules: &str) -> String {
    format!(r#"#[derive(Lex)] #[lex({options})] enum T {{ #[regex("'[a-z]*'")] Quoted, {rules} }}"#)
}

#[test]
fn diff_finds_an_input_for_each() {
    let folder = Folder::with_spec("");
    let closer = |close| format!(r#"#[fenced("<(a+)", close = r"{close}")] Block"#);
    let specs = [
        derive("", ""),
        derive("bom", ""),
        derive(r#"recover = "attempt""#, ""),
        derive("", "#[fallback] Text"),
        derive("", &closer(r"\1>")),
        derive("", &closer(r"\1>+!")),
    ];
    for (old, new) in specs.iter().flat_map(|old| specs.iter().map(move |new| (old, new))) {
        folder.write("old.rs", old);
        folder.write("new.rs", new);
        let result = if old == new { "alike" } else { "different" };
        let ran = folder.lexgen("diff old.rs new.rs --format json");
        assert!(ran.out.contains(&format!(r#""{result}""#)), "{old} and {new}: {ran:?}");
    }
    folder.write("old.rs", derive(r#"recover = "attempt""#, r#"#[regex(r"<(a|\\n)*>")] Tag"#));
    folder.write("new.rs", derive(r#"recover = "token""#, r#"#[regex(r"<(a|\\n)*>")] Tag"#));
    assert_eq!(folder.lexgen("diff old.rs new.rs").status, 1);
}

#[test]
fn run_sample_and_check() {
    let folder = Folder::with_spec("");
    folder.write(
        "t.rs",
        derive("bom", r#"#[fenced("<(a+)\n", close = r"(?m)^\1$")] Block, #[fallback] Text"#),
    );
    let rows = folder.lexgen_on("run t.rs --format tsv", "\u{FEFF}x'<a\na\n''").ok();
    assert_eq!(
        rows,
        "3\t5\t3\tText\tx'\n5\t9\t2\tBlock\t<a\\na\n9\t10\t3\tText\t\\n\n10\t12\t1\tQuoted\t''\n"
    );
    assert!(folder.lexgen_on("run t.rs --explain", "x'y").ok().contains("Text"));
    let samples = folder.lexgen("sample t.rs").ok();
    assert_eq!(
        (samples.matches("Text").count(), samples.matches("Block").count()),
        (3, 3),
        "{samples}"
    );
    assert_eq!(folder.lexgen("check t.rs -W never-wins,unmatched-input").ok(), "");
}

#[test]
fn run_goes_on_after_bytes_that_are_not_utf8() {
    let folder = Folder::with_spec("%option unicode\n%%\n^a ;\na ;\n");
    let ran = folder.lexgen_on("run scan.l --format tsv", b"a\n\x80a\xC3");
    let rules: Vec<_> = ran.out.lines().map(|row| row.split('\t').nth(2).unwrap()).collect();
    assert_eq!((ran.status, rules), (1, vec!["1", "0", "0", "2", "0"]));
    assert!(ran.err.contains("invalid UTF-8 at <stdin>:2:1, and in 1 more place"), "{ran:?}");
}

#[test]
fn what_cannot_be_seen_is_named() {
    let folder = Folder::with_spec("%option nodefault\n%%\na ;\n");
    folder.lexgen_on("run scan.l", "a\u{A0}").fails(1, "U+00A0 (no-break space)");
    folder.write("scan.l", "%x\u{A0}A\n%%\n");
    folder.lexgen("check scan.l").fails(2, "no-break space");
}
