use super::{DERIVE, FAR_SIGHTED, parse, replay};
use crate::Folder;
use insta::assert_snapshot;

/// Writes each spec to a file of its language, and returns their names.
fn write(folder: &Folder, specs: [&str; 2]) -> [String; 2] {
    [("old", specs[0]), ("new", specs[1])].map(|(side, spec)| {
        let name = format!("{side}.{}", if spec.contains("derive(Lex)") { "rs" } else { "l" });
        folder.write(&name, spec);
        name
    })
}

/// The input on which they differ, after running it, or else the result in angle brackets.
fn diff_with(flags: &str, old: &str, new: &str) -> String {
    let folder = Folder::with_spec("");
    let [old, new] = write(&folder, [old, new]);
    let ran = folder.lexgen(&format!("diff {old} {new} --format json {flags}"));
    let report = parse(&ran.out);
    assert_eq!(ran.status, i32::from(report["result"] != "alike"));
    if report["result"] != "different" || report["old"].is_null() {
        return format!("<{}>", report["result"].as_str().unwrap());
    }
    replay(&folder, &old, &report["old"]);
    replay(&folder, &new, &report["new"]);
    report["old"]["input"].as_str().unwrap().to_owned()
}

fn diff(old: &str, new: &str) -> String {
    diff_with("", old, new)
}

fn derive(variants: &str) -> String {
    format!("#[derive(Lex)] enum T {{ {variants} }}")
}

const ALIKE: &str = "<alike>";

#[test]
fn says_what_each_spec_does() {
    let folder = Folder::with_spec("");
    let old = "%%\n[0-9]+(\\.[0-9]*)? { return NUM; }\n[a-z]+ return ID;\n";
    write(&folder, [old, "%%\n[0-9]+(\\.[0-9]+)? return NUM;\n[a-y]+z? return NAME;\n"]);
    assert_snapshot!("diff", folder.lexgen("diff old.l new.l").out);
    assert_snapshot!("diff_json", folder.lexgen("diff old.l new.l --format json").out);
    assert_eq!(
        folder.lexgen("diff old.l old.l").ok(),
        "the specs match alike on every input\nnote: user code isn't compared\n"
    );
}

#[test]
fn rules_are_paired_by_action_then_pattern_then_order() {
    let old = "%%\na return A;\nb return B;\nc return B;\n";
    assert_eq!(diff(old, "%%\n[bc] { return /* both */ B ; }\na return A;\n"), ALIKE);
    assert_eq!(diff(old, "%%\na return B;\n[bc] return A;\n"), "a");
    assert_eq!(diff(old, "%%\nc return Y;\nb return Y;\na return X;\n"), ALIKE);
    assert_eq!(diff(old, "%%\na{1} return X;\n[bc] return Y;\n"), ALIKE);
    assert_eq!(diff(old, "%%\na ;\n[bc] return B;\n"), "a");
    assert_eq!(
        diff("%%\nif return IF;\n[a-z]+ return ID;\n", "%%\n[a-z]+ return Token::Name;\n"),
        "if"
    );
    assert_eq!(diff(&derive(r#"#[token("a")] A"#), &derive(r#"#[token("a")] B"#)), "a");
}

#[test]
fn a_port_to_a_derive_can_be_proved() {
    let flex = "%%\n\"(\" return T_LEFT_PAREN;\n[a-z]+$ return Token::Last;\n[a-z]+ return NAME;\n[ \\n] ;\n";
    let port = r#"#[derive(Lex)] #[lex(skip = "[ \n]")] enum T {
        #[regex("[a-z][a-z]*")] Name, #[regex("[a-z]+", followed_by = "\n", priority = 1)] Last,
        #[token("(")] LeftParen }"#;
    assert_eq!(diff(flex, port), ALIKE);
    assert_eq!(diff(port, flex), ALIKE);
    assert_eq!(diff(flex, &port.replace("\"\\n\"", "\"\\n|$\"")), "a");
}

#[test]
fn bytes_and_text_are_compared_on_utf8() {
    let any = derive(r#"#[regex("(?s).")] A"#);
    assert_eq!(diff("%%\n.|\\n return A;\n", &any), "À");
    assert_eq!(diff_with("--ascii", "%%\n.|\\n return A;\n", &any), ALIKE);
    assert_eq!(diff("%%\n\"é\"+ return A;\n", &derive(r#"#[regex("é+")] A"#)), ALIKE);
    assert_eq!(diff("%%\n\\xC3. return A;\n", &derive(r#"#[regex("[À-þ]")] A"#)), "ÿ");
    assert_eq!(diff("%%\n\\x80 return A;\na return A;\n", &derive(r#"#[token("a")] A"#)), "À");
}

#[test]
fn anchors_and_context_count() {
    assert_eq!(diff("%%\n^a return A;\n", "%%\na return A;\n"), "aa");
    assert_eq!(diff("%%\na/bc return A;\n", "%%\nab/c return A;\n"), "abc");
    assert_eq!(diff("%%\na+/a*b return A;\n", "%%\na+/b return A;\n"), ALIKE);
    // No token starts inside a word. With a second mode, that is beyond what the search proves.
    let [old, new] =
        [r"(?-u:\b\w+)", r"(?-u:\w+)"].map(|word| derive(&format!("#[regex({word:?})] A")));
    assert_eq!(diff(&old, &new), ALIKE);
    let [old, new] = [old, new].map(|spec| spec.replace("enum", "#[lex(modes(M))] enum"));
    assert_eq!(diff(&old, &new), "<undecided>");
}

#[test]
fn what_follows_a_reject_counts() {
    let old = "%%\nab { f(); REJECT; }\na return A;\n[a-z]b return B;\n";
    assert_eq!(diff(old, old), ALIKE);
    assert_eq!(diff(old, &old.replace("[a-z]", "[b-z]")), "ab");
}

#[test]
fn modes_and_closers_count() {
    assert_eq!(diff(DERIVE, DERIVE), ALIKE);
    assert_eq!(diff(DERIVE, &DERIVE.replace("push =", "begin =")), "<");
    assert_eq!(diff(DERIVE, &DERIVE.replace("[^>]+", "[^>x]+")), "x");
    assert_eq!(diff(DERIVE, &DERIVE.replace(r#"nested("/*""#, r#"fenced(r"/\*""#)), "/*/**/*/");
    assert!(diff(DERIVE, &DERIVE.replace("R(#*)", "R#*(#?)")).starts_with("R#"));
    assert_eq!(diff(DERIVE, &DERIVE.replace("R(#*)", "R(#*#*)")), "<undecided>");
    assert_eq!(diff("%x S\n%%\na ;\n", "%%\na ;\n"), "<different>");
}

#[test]
fn a_product_that_grows_too_large_is_an_error() {
    let folder = Folder::with_spec("");
    folder.write("t.rs", derive(FAR_SIGHTED));
    folder.lexgen("diff t.rs t.rs --max-states 60").fails(2, "raise `--max-states`");
}
