use lexgen_core::dynamic::{Error, Lexer, Rule, RuleSet, Token, Unmatched};

#[test]
fn rules_from_strings() -> Result<(), Error> {
    let rules = RuleSet::new([
        Rule::skip(" "),
        Rule::regex("word", "[a-z]+").ignore_ascii_case(),
        Rule::regex("hex", "[a-f]+").priority(1),
        Rule::token("if", "if").ignore_case(),
    ])?;
    let tokens: Vec<Token<'_>> = rules.lexer("IF fed Up").flatten().collect();
    let seen: Vec<_> = tokens.iter().map(|t| (t.name(), t.rule_index(), t.span())).collect();
    assert_eq!(seen, [("if", 3, 0..2), ("hex", 2, 3..6), ("word", 1, 7..9)]);
    assert_eq!(rules.rule_names().nth(1), Some("word"));

    let rules = RuleSet::for_bytes([Rule::regex("pair", r"\xFF\x00")])?;
    let error: Unmatched = rules.lexer_for_bytes(b"\xFFa")?.next().unwrap().unwrap_err();
    assert_eq!((error.span(), error.reached()), (0..1, 1));
    Ok(())
}

#[test]
fn rules_from_a_spec() -> Result<(), Error> {
    let from_text = RuleSet::from_flex(include_str!("../specs/settings.l"))?;
    for rules in [from_text, RuleSet::from_file("specs/settings.l")?] {
        let mut lex: Lexer<'_, '_> = rules.lexer("a b");
        lex.begin("QUOTED")?;
        assert_eq!((lex.mode(), lex.next().unwrap().unwrap().span()), ("QUOTED", 0..3));
    }
    Ok(())
}
