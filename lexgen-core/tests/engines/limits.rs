//! Automata at and past their limits.

use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::pipeline::compile;
use lexgen_core::__private::spec::{ModeId, RuleId, RuleKind, Spec};

use crate::specs::{RuleText, SpecText};

#[test]
fn the_rule_that_grows_is_blamed_wherever_it_stands() {
    let tokens = ["if", "else", "while", "abab"].map(|text| RuleText::new(RuleKind::Token, text));
    let regexes = ["[a-z]+", "[0-9]{1,60}", "(ab|ba){20};", "'[^']*'"].map(RuleText::regex);
    let with = |option: &str| RuleText {
        conditions: vec![(option.to_owned(), "[ab]*a[ab]{20}".to_owned())],
        ..RuleText::regex("[ab]+")
    };
    let patterns = ["[ab]*a[ab]{20}", ".*?a.{20};", "a{5000}", "((#{200}){200}){200}"];
    let options = ["and", "except", "followed_by"].map(with);
    for culprit in patterns.map(RuleText::regex).into_iter().chain(options) {
        for place in [0, 5, 8] {
            let mut rules = [&tokens[..], &regexes].concat();
            rules.insert(place, culprit.clone());
            let text = SpecText::new("one rule too large", false, rules);
            let spec = Spec { max_states: 2_000, ..text.spec() };
            let error = compile(&spec).err().unwrap_or_else(|| panic!("no error in {text}"));
            assert_eq!(error.location, spec.rules[place].location, "{} in {text}", error.message);
        }
    }
}

#[test]
fn an_automaton_may_have_just_the_most_states() {
    let spec = SpecText::new("", false, vec![RuleText::regex("a{9}")]).spec();
    let fits = |max_states| compile(&Spec { max_states, ..spec.clone() }).is_ok();
    assert_eq!([0, 9, 10].map(fits), [false, false, true]);
}

#[test]
fn cells_are_as_narrow_as_the_states_allow() {
    for (states, width) in [(256, 1), (257, 2), (65_536, 2), (65_537, 4)] {
        let len = states - 2;
        let text = SpecText::new("", true, vec![RuleText::regex(format!("a{{{len}}}"))]);
        let interpreter = Interpreter::new(text.spec()).unwrap();
        assert_eq!((interpreter.tables.states, interpreter.tables.next.width), (states, width));

        let input = vec![b'a'; len + 1];
        let matches = interpreter.matches(&input, ModeId(0)).map(|found| (found.rule, found.end));
        assert_eq!(matches.collect::<Vec<_>>(), [(Some(RuleId(0)), len), (None, len + 1)]);
    }
}
