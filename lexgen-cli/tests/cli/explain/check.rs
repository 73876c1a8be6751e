use super::{FAR_SIGHTED, folder, parse, replay};
use crate::Folder;
use insta::assert_snapshot;

/// Each finding as `line:name`. Its example is run on the way.
fn findings(folder: &Folder, spec: &str, flags: &str) -> Vec<String> {
    let report = parse(&folder.lexgen(&format!("check {spec} --format json {flags}")).out);
    let findings = report["findings"].as_array().unwrap().iter().map(|finding| {
        if !finding["example"].is_null() {
            replay(folder, spec, &finding["example"]);
        }
        format!("{}:{}", finding["location"]["line"], finding["name"].as_str().unwrap())
    });
    findings.collect()
}

fn in_flex(spec: &str, flags: &str) -> Vec<String> {
    findings(&Folder::with_spec(spec), "scan.l", flags)
}

/// The variants start on line 2.
fn in_derive(variants: &str, flags: &str) -> Vec<String> {
    let folder = Folder::with_spec("");
    folder.write("t.rs", format!("#[derive(Lex)] enum T {{\n{variants} }}"));
    findings(&folder, "t.rs", flags)
}

const NONE: [&str; 0] = [];

#[test]
fn prints_likely_mistakes_and_the_rest_on_request() {
    let folder = folder();
    assert_snapshot!("check", folder.lexgen("check scan.l").ok());
    let flags = "-A all -W overlap,backing-up,unbounded-backing-up --stats";
    assert_snapshot!("check_on_request", folder.lexgen(&format!("check scan.l {flags}")).ok());
    assert_snapshot!(
        "check_json",
        folder.lexgen("check scan.l -A all -W never-wins --stats --format json").ok()
    );
    assert_eq!(folder.lexgen("check token.rs -A split-token").ok(), "");
    assert_snapshot!("check_derive", folder.lexgen("check token.rs -W all").ok());
    for spec in ["scan.l", "token.rs"] {
        assert!(findings(&folder, spec, "-W all").len() > 5);
    }
}

#[test]
fn findings_can_be_allowed_and_denied() {
    let folder = Folder::with_spec(
        "%%\n[a-z]+ ;\nif ;\nin ; // lexgen: allow(never-wins)\n /* lexgen: allow(overlap, never-wins) */\nis ;\nit ;\n",
    );
    assert_eq!(findings(&folder, "scan.l", ""), ["3:never-wins", "7:never-wins"]);
    let status = |flags| folder.lexgen(&format!("check scan.l {flags}")).status;
    let flags = [
        "",
        "-D never-wins",
        "-D warnings",
        "-D warnings -A never-wins",
        "-D default-rule",
        "-D reject",
        "-D typo",
    ];
    assert_eq!(flags.map(status), [0, 1, 1, 0, 1, 0, 2]);
}

#[test]
fn a_rule_that_loses_to_what_must_follow_it_never_wins() {
    let longer = r#"#[regex("a", followed_by = "bc")] A,
        #[regex("ab")] Ab"#;
    assert_eq!(in_derive(longer, ""), ["2:never-wins"]);
    assert_eq!(in_derive(&longer.replace("\"ab\"", "\"abcd\""), ""), NONE);
    let impossible = r#"#[regex("a", followed_by = "bc", not_followed_by = "b[a-z]")] A"#;
    assert_eq!(in_derive(impossible, ""), ["2:never-wins"]);
}

#[test]
fn a_rule_that_a_derive_refuses_is_an_error() {
    let folder = Folder::with_spec("");
    folder.write("t.rs", r#"#[derive(Lex)] enum T { #[regex("a+")] A, #[regex("a")] B }"#);
    assert_eq!(folder.lexgen("check t.rs").status, 1);
}

#[test]
fn a_runner_up_after_reject_can_win() {
    assert_eq!(in_flex("%%\n[a-z]+ REJECT;\nif ;\nif ;\n", ""), ["2:reject", "4:never-wins"]);
}

#[test]
fn the_default_rule_is_suspect_only_in_a_scanner_of_tokens() {
    assert_eq!(in_flex("%%\ncolour printf(\"color\");\n", ""), NONE);
    assert_eq!(in_flex("%%\n. return 1;\n", ""), ["1:default-rule"]);
    assert_eq!(in_flex("%%\n.|\\n return 1;\n", ""), NONE);
    assert_eq!(in_flex("%option nodefault\n%%\n^.|\\n return 1;\n", ""), ["2:unmatched-input"]);
}

#[test]
fn only_a_repeat_that_can_take_its_closer_is_greedy() {
    for pattern in [r#""/*"(.|\n)*"*/""#, r#"L?\".+\""#, r#""<!--"[^\n]*"-->""#] {
        assert_eq!(in_flex(&format!("%%\n{pattern} ;\n"), ""), ["2:greedy-delimiter"], "{pattern}");
    }
    for pattern in [r#""/*"([^*]|\*+[^*/])*\*+"/""#, "'([^']|'')*'", r#""//".*\n"#, r#".*":""#] {
        assert_eq!(in_flex(&format!("%%\n{pattern} ;\n"), ""), NONE, "{pattern}");
    }
    assert_eq!(in_derive(r#"#[regex(r"/\*.*\*/")] A"#, ""), ["2:greedy-delimiter"]);
    assert_eq!(in_derive(r#"#[regex(r"/\*.*?\*/")] A"#, ""), NONE);
}

#[test]
fn look_ahead_is_suspect_if_it_can_run_over_the_same_rule() {
    assert_eq!(
        in_derive(r#"#[regex("a", followed_by = "a*b")] A"#, ""),
        ["2:unbounded-look-ahead"]
    );
    let blanks = r#"#[regex("a", followed_by = " *b")] A"#;
    assert_eq!(in_derive(blanks, ""), NONE);
    assert_eq!(in_derive(blanks, "-W unbounded-look-ahead"), ["2:unbounded-look-ahead"]);
    assert_eq!(
        in_derive(r#"#[regex("a", followed_by = "bba*")] A"#, "-W unbounded-look-ahead"),
        NONE
    );
}

#[test]
fn a_search_that_grows_too_large_says_so() {
    assert_eq!(in_derive(FAR_SIGHTED, "--max-states 60"), ["2:undecided"]);
}

#[test]
fn a_broken_spec_is_reported_as_json_too() {
    let ran = Folder::with_spec("%%\n[a ;\n").lexgen("check scan.l --format json");
    let finding = &parse(&ran.out)["findings"][0];
    assert_eq!(
        (ran.status, finding["name"].as_str(), finding["location"]["line"].as_u64()),
        (2, Some("invalid-spec"), Some(2))
    );
}
