use crate::{replay, seeded, specs};
use lexgen_core::__private::analysis::Analysis;
use lexgen_core::__private::analysis::check::{Lint, check};
use lexgen_core::__private::analysis::sample::Sampler;
use lexgen_core::__private::automata::{Examples, StateId};
use lexgen_core::__private::spec::{ModeId, RuleId};
use proptest::prelude::*;
use std::collections::BTreeSet;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn each_rule_has_samples_or_is_said_never_to_win(text in specs::text(), seed: u64) {
        let Some((loaded, lexer)) = text.load() else { return Ok(()) };
        let analysis = Analysis::new(loaded.spec()).unwrap();
        let findings = check(&loaded, &analysis, |_| false).unwrap();
        let sampler = Sampler::new(&analysis, &[ModeId(0)]).unwrap();
        for rule in (0..text.rules.len()).map(RuleId::new) {
            let samples = sampler.of_rule(rule, 5, seed);
            let loses = findings.iter().any(|found| (found.lint, found.rule) == (Lint::NeverWins, Some(rule)));
            prop_assert_eq!(samples.is_empty(), loses);
            prop_assert!(samples.iter().all(|sample| replay(&lexer, sample).rule == Some(rule)));
            prop_assert_eq!(samples, sampler.of_rule(rule, 5, seed));
        }
    }

    #[test]
    fn the_cover_takes_every_transition(text in specs::text()) {
        let Some((loaded, lexer)) = text.load() else { return Ok(()) };
        let (analysis, dfa) = (Analysis::new(loaded.spec()).unwrap(), &lexer.compiled.dfa);
        let states = Examples::new(dfa, |_| true).order.into_iter();
        let edges = states.flat_map(|state| dfa.alphabet.classes().map(move |class| (state, class)));
        let mut untaken: BTreeSet<_> = edges.filter(|&(state, class)| dfa.next(state, class) != StateId::DEAD).collect();
        for sample in Sampler::new(&analysis, &[ModeId(0)]).unwrap().covering() {
            replay(&lexer, &sample);
            let classes: Vec<_> = sample.input.iter().map(|&byte| dfa.alphabet.class_of(byte.into())).collect();
            let before = classes[..sample.start].last().copied().unwrap_or(dfa.alphabet.edge());
            classes[sample.start..].iter().fold(dfa.start(0, dfa.context_after(before)), |state, &class| {
                untaken.remove(&(state, class));
                dfa.next(state, class)
            });
        }
        prop_assert_eq!(untaken, BTreeSet::new());
    }
}
