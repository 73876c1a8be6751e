use lexgen_runtime::__private::Around;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use regex_automata::nfa::thompson::backtrack::BoundedBacktracker;

use super::OwnedGroups;
use crate::spec::{Encoding, Pattern};
use crate::syntax::regex::{Case, Dialect};

fn pattern() -> impl Strategy<Value = String> {
    let leaf =
        prop::sample::select(&["a", "é", "[a ]", "[^a]", "", " ", r"\b", r"\B", "^", "$"][..])
            .prop_map(str::to_owned);
    let repeat = || prop::sample::select(&["*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}"][..]);
    leaf.prop_recursive(5, 20, 2, move |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(first, second)| first + &second),
            (inner.clone(), inner.clone())
                .prop_map(|(first, second)| format!("(?:{first}|{second})")),
            (inner.clone(), repeat()).prop_map(|(body, repeat)| format!("(?:{body}){repeat}")),
            inner.prop_map(|body| format!("(?<@>{body})")),
        ]
    })
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn groups_agree_with_backtracking(head in pattern(), middle in pattern(), tail in pattern()) {
        let unnamed = format!("{head}(?<@>{middle}){tail}");
        let pieces = unnamed.split('@').enumerate();
        let text: String = pieces.map(|(index, piece)| if index == 0 { piece.to_owned() } else { format!("g{index}{piece}") }).collect();
        let count = unnamed.matches('@').count();
        let pattern = Dialect::new(Encoding::Text).pattern(&text, Case::Exact).unwrap();
        // Engines differ in whether a repeat's last round may match nothing.
        prop_assume!(!pattern.nodes().any(|node| matches!(node, Pattern::Repeat { pattern, max: None, .. } if pattern.is_nullable())));
        let groups = OwnedGroups::new(&pattern, Encoding::Text, count, &|number, _| Some(number as usize - 1)).unwrap();
        let oracle = BoundedBacktracker::new(&format!("^(?:{text})$")).unwrap();
        let (mut cache, mut expected) = (oracle.create_cache(), oracle.create_captures());
        for (len, number) in (0..5).flat_map(|len| (0..3usize.pow(len)).map(move |number| (len, number))) {
            let input: String = (0..len).map(|digit| ['a', ' ', 'é'][number / 3usize.pow(digit) % 3]).collect();
            oracle.try_captures(&mut cache, &input, &mut expected).unwrap();
            if expected.is_match() {
                let mut scratch = vec![0; groups.view().scratch_len()];
                let found = groups.view().find(input.as_bytes(), Around::EDGES, &mut scratch);
                for group in 0..count {
                    let name = format!("g{}", group + 1);
                    let expected = expected.get_group_by_name(&name).map(|span| span.range());
                    prop_assert!(expected.is_some() || !pattern.always_has(&name));
                    prop_assert_eq!(found.get(group), expected, "{} in {:?} by {}", name, input, text);
                }
            }
        }
    }
}
