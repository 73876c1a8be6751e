use lexgen_core::dynamic::{Lexer, Rule, RuleSet};

fn show(tokens: Lexer) -> String {
    let shown = tokens.map(|token| match token {
        Ok(token) => format!("{}@{:?}", token.name(), token.span()),
        Err(error) => format!("error@{:?}>{}", error.span(), error.reached()),
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn rules_are_ranked_as_in_a_derive() {
    let rules = RuleSet::new([
        Rule::skip(" +"),
        Rule::regex("word", r"\p{L}+"),
        Rule::token("if", "if").ignore_case(),
        Rule::regex("xs", "x+").priority(1),
        Rule::regex("string", r#""[^"]*""#),
        Rule::token("star", "*"),
    ])
    .unwrap();
    let expected =
        "if@0..2 word@3..7 xs@8..10 star@10..11 error@11..14>11 error@14..15>16 word@15..16";
    assert_eq!(show(rules.lexer("IF ifé xx*€\"a")), expected);
    let token = rules.lexer("x").next().unwrap().unwrap();
    assert_eq!(rules.rule_names().nth(token.rule_index()), Some("xs"));
    std::thread::scope(|scope| _ = scope.spawn(|| assert_eq!(rules.lexer("a b").count(), 2)));
}

#[test]
fn only_unicode_folds_the_kelvin_sign() {
    let matches = |rule| RuleSet::new([rule]).unwrap().lexer("K\u{212A}").flatten().count();
    assert_eq!(matches(Rule::token("k", "k").ignore_case()), 2);
    assert_eq!(matches(Rule::token("k", "k").ignore_ascii_case()), 1);
}

#[test]
fn only_a_lexer_for_bytes_takes_any_bytes() {
    let bytes = RuleSet::for_bytes([Rule::regex("high", r"[\x80-\xFF]+")]).unwrap();
    assert_eq!(show(bytes.lexer_for_bytes(b"\xFF\xFEa").unwrap()), "high@0..2 error@2..3>2");
    let text = RuleSet::new([Rule::token("a", "a")]).unwrap();
    assert!(text.lexer_for_bytes(b"a\xFF").unwrap_err().to_string().contains("byte 1"));
    assert_eq!(show(RuleSet::new([]).unwrap().lexer("é")), "error@0..2>0");
}

#[test]
fn mistakes_are_errors_with_their_place() {
    let error = |rule| RuleSet::new([rule]).unwrap_err().to_string();
    assert_eq!(
        error(Rule::regex("r", "é(")),
        "invalid rule `r`: unclosed group, at character 2 of `é(`"
    );
    assert!(error(Rule::regex("r", "a*")).contains("empty string"));
    assert!(error(Rule::token("r", "")).contains("empty string"));
    assert!(error(Rule::regex("r", "(?&digit)")).contains("only a spec"));
    assert!(error(Rule::regex("r", "(".repeat(9999) + "a" + &")".repeat(9999))).contains("nest"));
    assert!(error(Rule::regex("huge", "a{9999}{9999}")).contains("`huge`"));
    assert!(RuleSet::from_flex("%%\n[a ;\n").unwrap_err().to_string().contains("<spec>:2:"));
    assert!(
        RuleSet::from_file("missing.l").unwrap_err().to_string().contains("can't read `missing.l`")
    );
}

#[test]
fn the_caller_changes_the_modes_of_a_flex_spec() {
    let rules = RuleSet::from_flex("%x S\n%%\n\" \" ;\nx*/a BEGIN(S);\n<S>a+ return A;\n").unwrap();
    let mut tokens = rules.lexer(" aa?");
    assert_eq!(tokens.next().unwrap().unwrap().span(), 1..1);
    assert_eq!(tokens.begin("T").unwrap_err().to_string(), "the lexer has no mode `T`");
    tokens.begin("S").unwrap();
    assert_eq!(tokens.mode(), "S");
    assert_eq!(show(tokens), "a+@1..3 error@3..4>4");
}

#[test]
fn a_derive_changes_its_own_modes() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("dynamic_modes.rs");
    let derive = r#"#[derive(Lex)] #[lex(modes(In))] enum T {
        #[token("(", push = In)] Open, #[token("a", mode = In)] A, #[token(")", mode = In, pop)] Close }"#;
    std::fs::write(&path, derive).unwrap();
    let rules = RuleSet::from_file(&path).unwrap();
    assert_eq!(show(rules.lexer("(a)a")), "Open@0..1 A@1..2 Close@2..3 error@3..4>3");
}
