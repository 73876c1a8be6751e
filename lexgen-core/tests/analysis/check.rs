use crate::{all_inputs, all_matches, replay, seeded, specs};
use lexgen_core::__private::analysis::Analysis;
use lexgen_core::__private::analysis::check::{Finding, Lint, check};
use lexgen_core::__private::analysis::trace::{Loss, Tracer};
use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::spec::{ModeId, RuleId, Spec};
use proptest::prelude::*;

/// The most bytes by which the findings say that the lexer backs up.
fn claimed_backing(findings: &[Finding]) -> usize {
    let claim = |finding: &Finding| match finding.lint {
        Lint::UnboundedBackingUp => usize::MAX,
        Lint::BackingUp => {
            let (_, rest) = finding.diagnostic.message.split_once("at most ").unwrap();
            rest.split(' ').next().unwrap().parse().unwrap()
        }
        _ => 0,
    };
    findings.iter().map(claim).max().unwrap_or(0)
}

fn alone(spec: &Spec, rule: RuleId) -> Interpreter {
    Interpreter::new(Spec { rules: vec![spec.rule(rule).clone()], ..spec.clone() }).unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn findings_are_true_and_complete(text in specs::text()) {
        let Some((loaded, lexer)) = text.load() else { return Ok(()) };
        let spec = loaded.spec();
        let findings = check(&loaded, &Analysis::new(spec).unwrap(), |_| true).unwrap();
        let matches = all_matches(&lexer);
        let is_cut = spec.rules.iter().any(|rule| rule.trailing_context.is_some());
        for finding in &findings {
            let found = finding.example.as_ref().map(|example| replay(&lexer, example));
            match (finding.lint, found) {
                (Lint::UnmatchedInput | Lint::DefaultRule, _) => prop_assert_eq!(found.unwrap().rule, None),
                (Lint::BackingUp | Lint::UnboundedBackingUp, Some(found)) => prop_assert!(found.stop > found.end),
                (Lint::NeverWins, _) => prop_assert!(matches.iter().all(|found| found.rule != finding.rule)),
                _ => {}
            }
            if let (Lint::NeverWins | Lint::Overlap, Some(example)) = (finding.lint, &finding.example) {
                let loser = crate::match_at(&alone(spec, finding.rule.unwrap()), &example.input, example.start);
                prop_assert!(loser.rule.is_some() && example.rule.is_some());
            }
        }
        let has_hole = findings.iter().any(|finding| matches!(finding.lint, Lint::UnmatchedInput | Lint::DefaultRule));
        prop_assert!(has_hole || matches.iter().all(|found| found.rule.is_some()));
        let backing = matches.iter().map(|found| found.stop.saturating_sub(found.end)).max().unwrap();
        prop_assert!(is_cut || backing <= claimed_backing(&findings));
    }

    #[test]
    fn a_trace_agrees_with_the_lexer(text in specs::text()) {
        let Some((loaded, lexer)) = text.load() else { return Ok(()) };
        let spec = loaded.spec();
        let tracer = Tracer::new(spec).unwrap();
        let rules: Vec<_> = (0..text.rules.len()).map(RuleId::new).map(|rule| (rule, alone(spec, rule))).collect();
        for input in all_inputs().step_by(7) {
            let found = lexer.matches(&input, ModeId(0)).next().unwrap();
            let trace = tracer.trace(&input, &found);
            prop_assert_eq!(trace.steps.last().map_or(0, |step| step.span.end), found.stop);
            for (rule, alone) in rules.iter().filter(|(rule, _)| Some(*rule) != found.rule) {
                let matches = crate::match_at(alone, &input, 0).rule.is_some();
                match trace.rivals.iter().find(|rival| rival.rule == *rule).map(|rival| (rival.loss, rival.end)) {
                    None => prop_assert!(!matches),
                    Some((Loss::Condition, _)) => {}
                    Some((Loss::Shorter, end)) => prop_assert!(matches && end < trace.match_end),
                    Some((loss, end)) => prop_assert!(matches && loss == Loss::Order && end == trace.match_end),
                }
            }
        }
    }
}
