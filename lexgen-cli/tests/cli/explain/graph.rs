use super::folder;
use crate::{Folder, finish};
use insta::assert_snapshot;

#[test]
fn draws_each_stage_in_both_languages() {
    let folder = folder();
    assert_snapshot!(
        "graph",
        folder.lexgen("graph token.rs --rule Call --rule Float --rule Bang").ok()
    );
    assert_snapshot!(
        "graph_nfa",
        folder.lexgen("graph token.rs --stage nfa --rule Bang --rule 2").ok()
    );
    let flags = "--stage dfa --format mermaid --rule If --rule Name";
    assert_snapshot!("graph_mermaid", folder.lexgen(&format!("graph token.rs {flags}")).ok());
}

#[test]
fn is_narrowed_to_modes_and_rules_that_exist() {
    let folder = folder();
    let graph = folder.lexgen("graph token.rs --mode Text").ok();
    assert!(graph.contains("[^>]") && !graph.contains("Name"), "{graph}");
    folder.lexgen("graph token.rs --rule Nmae").fails(2, "did you mean `Name`?");
    folder.lexgen("graph token.rs --rule 0").fails(2, "a number from 1 to 11");
    folder.lexgen("graph token.rs --rule Name --mode Text").fails(2, "none of the chosen modes");
}

#[test]
fn a_name_stays_text() {
    let folder = Folder::with_spec("");
    let pattern = "\"];x->y*/&lt;<b>`%%#1;direction TB\n\\\\N";
    folder.write("t.rs", format!("#[derive(Lex)] #[lex(skip = {pattern:?})] enum T {{}}"));
    let mermaid = folder.lexgen("graph t.rs --format mermaid").ok();
    let label = "skip #34;]#59;x-#62;y#42;#47;#38;lt#59;#60;b#62;#96;#37;#37;#35;1#59;direction#32;TB#92;#8288;n#92;#92;N\"]]";
    assert!(mermaid.contains(label), "{mermaid}");

    let dot = folder.lexgen("graph t.rs").ok();
    assert!(dot.contains(r#"skip \"];x->y*/&amp;lt;<b>`%%#1;direction TB\\n\\\\N"];"#), "{dot}");
    if folder.program("dot", "-V").output().is_err() {
        return eprintln!("Graphviz isn't installed, so it wasn't asked to read the graph");
    }
    let drawn = super::parse(&finish(&mut folder.program("dot", "-Tjson"), dot.as_bytes()).ok());
    let mut texts = drawn["objects"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|node| node["_ldraw_"].as_array().unwrap());
    assert!(
        texts.any(|part| part["text"] == format!("skip {}", pattern.replace('\n', "\\n"))),
        "{drawn}"
    );
}
