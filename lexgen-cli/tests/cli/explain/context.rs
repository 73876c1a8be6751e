//! The commands know `after` and `not_after`.

use crate::Folder;

const SIGNS: &str = r#"#[derive(Lex)] #[lex(skip = " +")] enum Token {
    #[regex("[a-z]+")] Name,
    #[token("-", after(Name))] Minus,
    #[token("-", not_after(Name))] Sign,
}"#;

#[test]
fn run_sample_and_diff_follow_the_token_before() {
    let folder = Folder::with_spec("");
    folder.write("new.rs", SIGNS);
    folder.write("old.rs", SIGNS.replace("(Name)", "(Name, Sign)"));
    let rows = folder.lexgen_on("run new.rs --format tsv", "-a --").ok();
    let names: Vec<_> = rows.lines().filter_map(|row| row.split('\t').nth(3)).collect();
    assert_eq!(names, ["Sign", "Name", "skip  +", "Minus", "Sign"]);
    assert!(
        folder
            .lexgen("sample new.rs --rule Minus --format json")
            .ok()
            .contains("\"following\":\"Name\"")
    );
    folder.lexgen("diff new.rs new.rs").ok();
    assert_eq!(folder.lexgen("diff old.rs new.rs").status, 1);
}

#[test]
fn stats_name_the_rule_that_costs_a_fast_path() {
    let folder = Folder::with_spec("");
    folder.write("new.rs", SIGNS);
    let stats = folder.lexgen("check new.rs --stats").ok();
    assert!(
        stats.contains("lanes           yes") && stats.contains("one pass        yes"),
        "{stats}"
    );
    folder.write(
        "slow.rs",
        SIGNS.replace("after(Name))] Minus", "followed_by = \"a+b\", priority = 1)] Minus"),
    );
    let stats = folder.lexgen("check slow.rs --stats").ok();
    assert!(stats.contains("`Minus`, which"), "{stats}");
}
