use super::{folder, parse};
use crate::Folder;
use insta::assert_snapshot;

#[test]
fn explains_each_token() {
    let folder = folder();
    assert_snapshot!("explain", folder.lexgen_on("run token.rs --explain", "if if(1.5x/* a").out);
    assert_snapshot!(
        "explain_json",
        folder.lexgen_on("run token.rs --explain --format json", "if 1.").out
    );
    assert_snapshot!("explain_flex", folder.lexgen_on("run scan.l --explain", "if#!?1e+").ok());
    folder.lexgen("run token.rs --explain --format tsv").fails(2, "`--explain` needs");
}

#[test]
fn the_states_are_those_of_the_graph() {
    let folder = folder();
    let graph = folder.lexgen("graph token.rs --mode Initial").ok();
    let matches = parse(&folder.lexgen_on("run token.rs --explain --format json", "12.5").ok());
    let explanation = &matches[0]["explain"];
    let steps = explanation["steps"].as_array().unwrap();
    assert_eq!(steps.len(), 3);
    steps.iter().fold(&explanation["start_state"], |from, step| {
        assert!(graph.contains(&format!("  {from} -> {} [", step["state"])), "{graph}");
        &step["state"]
    });
}

#[test]
fn long_detours_are_cut_short() {
    let ran =
        Folder::with_spec("%%\nx ;\nx+y ;\n").lexgen_on("run scan.l --explain", "x".repeat(1100));
    assert!(ran.ok().lines().all(|line| line.len() < 200));
}
