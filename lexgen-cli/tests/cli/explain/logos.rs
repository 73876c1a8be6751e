//! The commands on an enum that is written for logos.

use crate::Folder;

const LOGOS: &str = r#"
use logos::Logos as Tokens;

#[derive(Tokens)]
#[logos(skip " +", subpattern digit = "[0-9]")]
enum Token {
    #[regex("[a-z][a-z0-9]*")]
    Name,
    #[regex("r(?&digit)+")]
    Register,
    #[regex("'[a-z]*'")]
    Quoted,
}
"#;

const OURS: &str = r#"
#[derive(lexgen::Lex)]
#[lex(skip = " +", recover = "attempt")]
enum Token {
    #[regex("[a-z][a-z0-9]*")]
    Name,
    #[regex("r[0-9]+", priority = 1)]
    Register,
    #[regex("'[a-z]*'")]
    Quoted,
}
"#;

fn folder() -> Folder {
    let folder = Folder::with_spec("");
    folder.write("old.rs", LOGOS);
    folder
}

#[test]
fn run_graph_and_sample_follow_its_priorities() {
    let folder = folder();
    let listing = folder.lexgen_on("run old.rs --format tsv", "r1 rx").ok();
    assert!(listing.find("Register").unwrap() < listing.find("Name").unwrap(), "{listing}");
    assert!(folder.lexgen("graph old.rs").ok().contains("Register"));
    assert!(folder.lexgen("sample old.rs").ok().contains("Quoted"));
}

#[test]
fn check_gives_the_warnings_that_the_macro_keeps_quiet() {
    let folder = folder();
    folder.write("old.rs", LOGOS.replace("[a-z][a-z0-9]*", "[A-z]+"));
    let ran = folder.lexgen("check old.rs");
    assert!((ran.out + &ran.err).contains("suspicious-range"));
}

#[test]
fn diff_proves_a_move_and_finds_a_dropped_priority() {
    let folder = folder();
    folder.write("new.rs", OURS);
    folder.lexgen("diff old.rs new.rs").ok();
    let (name, register) = ("[a-z][a-z0-9]*", "r[0-9]+");
    assert!(OURS.find(name) < OURS.find(register), "without a priority the earlier rule wins");
    folder.write("new.rs", OURS.replace(", priority = 1", ""));
    let ran = folder.lexgen("diff old.rs new.rs");
    assert!(ran.status == 1 && ran.out.contains("Register"), "{ran:?}");
}
