use crate::specs::{self, Text};
use crate::{LONGEST, all_inputs, replay, seeded};
use lexgen_core::__private::analysis::Analysis;
use lexgen_core::__private::analysis::diff::{Answer, Doubt, Pairing, compare};
use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::spec::ModeId;
use proptest::prelude::*;

/// Two specs that differ in at most one thing, so that many are alike or nearly so.
fn neighbours() -> impl Strategy<Value = [Text; 2]> {
    (specs::text(), specs::rule(), 0..3usize, 0..5u8, specs::language()).prop_map(
        |(old, other, index, change, language)| {
            let mut new = old.clone();
            let rule = &mut new.rules[index % old.rules.len()];
            match change {
                0 => rule.context = other.context,
                1 => rule.form = other.form,
                2 => rule.pattern = format!("({}|{})", rule.pattern, other.pattern),
                3 => rule.pattern = format!("({0})({0})?", rule.pattern),
                _ => new.language = language,
            }
            [old, new]
        },
    )
}

fn differ(lexers: [&Interpreter; 2], input: &[u8]) -> bool {
    let [old, new] =
        lexers.map(|lexer| lexer.matches(input, ModeId(0)).map(|found| (found.rule, found.end)));
    !old.eq(new)
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn finds_a_shortest_difference_or_there_is_none(texts in neighbours()) {
        let [Some((old, old_lexer)), Some((new, new_lexer))] = texts.each_ref().map(Text::load) else {
            return Ok(());
        };
        let (specs, lexers) = ([old.spec(), new.spec()], [&old_lexer, &new_lexer]);
        let analyses = specs.map(|spec| Analysis::new(spec).unwrap());
        let pairing = Pairing::new(specs, texts.each_ref().map(|text| text.language));
        let shortest = all_inputs().find(|input| differ(lexers, input)).map(|input| input.len());
        match compare(analyses.each_ref(), &pairing, true).unwrap() {
            Answer::Alike | Answer::Undecided(_, Doubt::Context) => prop_assert_eq!(shortest, None),
            Answer::Different(difference) => {
                let input = &difference.sides[0].lexed.input;
                prop_assert!(differ(lexers, input));
                prop_assert_eq!(shortest, Some(input.len()).filter(|&len| len <= LONGEST));
                for (lexer, side) in lexers.iter().zip(&difference.sides) {
                    replay(lexer, &side.lexed);
                }
            }
            _ => prop_assert!(false, "these specs have one mode, no closer and no REJECT"),
        }
    }
}
