//! Differences of patterns and trailing context, which no regex can spell.

use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::spec::{Encoding, ModeId, Pattern, Rule, RuleId, Spec};
use lexgen_core::__private::syntax::regex::{Case, Dialect};

use crate::inputs::{Inputs, shown};
use crate::memo::in_pieces;
use crate::random::{Random, seeds};
use crate::specs::patterns::Features;
use crate::twins::pattern::ends;
use crate::twins::{self, Decoded};

#[test]
fn differences_and_trailing_context_match_as_defined() {
    for seed in seeds(200) {
        let random = &mut Random::new(seed);
        let encoding = *random.pick(&[Encoding::Bytes, Encoding::Text]);
        let rules = random.several(1..=3, |random| rule(random, encoding));
        let spec = Spec { rules, max_states: 500, ..Spec::new(encoding, "") };
        let Ok(interpreter) = Interpreter::new(spec.clone()) else { continue };
        let mut source = Inputs::new(&spec, seed);
        for input in source.along_edges(6).into_iter().chain([source.text(20, 5)]) {
            let place = || format!("{} in seed {seed}: {:?}", shown(&input), spec.rules);
            let matches: Vec<_> = interpreter.matches(&input, ModeId(0)).collect();
            let found: Vec<_> = matches.iter().map(|found| (found.rule, found.end)).collect();
            assert_eq!(found, expected(&spec, &Decoded::new(encoding, &input)), "{}", place());
            assert_eq!(in_pieces(&interpreter, &input, 2, random), matches, "{}", place());
        }
    }
}

/// Each match's rule and end.
fn expected(spec: &Spec, input: &Decoded) -> Vec<(Option<RuleId>, usize)> {
    let (mut matches, mut start) = (Vec::new(), 0);
    while start < input.symbols.len() {
        // The longest match with its context, and of those the one with the longest head.
        let longest = |rule| {
            let Rule { pattern, trailing_context, .. } = spec.rule(rule);
            let tail = trailing_context.as_ref().unwrap_or(const { &Pattern::EMPTY });
            let with_tail = |head| Some((*ends(tail, input, head).last()?, head));
            ends(pattern, input, start).into_iter().filter_map(with_tail).max()
        };
        let offer = |rule| Some(longest(rule)?.0).filter(|&end| end > start);
        let winner = twins::best(spec, ModeId(0), offer).map(|(rule, _)| rule);
        let end = winner.map_or(start, |rule| longest(rule).unwrap().1);
        matches.extend(winner.map(|_| (winner, input.offsets[end])));
        if end == start {
            matches.push((None, input.offsets[start + 1]));
        }
        start = end.max(start + 1);
    }
    matches
}

fn rule(random: &mut Random, encoding: Encoding) -> Rule {
    let mut head = pattern(random, encoding, 2);
    if random.one_in(6) {
        head = Pattern::Concat(vec![Pattern::line_start(), head]);
    }
    let trailing_context = random.one_in(2).then(|| pattern(random, encoding, 1));
    Rule { trailing_context, ..Rule::new("", Default::default(), head) }
}

fn pattern(random: &mut Random, encoding: Encoding, depth: usize) -> Pattern {
    if depth == 0 || random.one_in(4) {
        let text = Features { wide: random.one_in(4), ..Features::default() }.pattern(random, 2);
        return Dialect::new(encoding).pattern(&text, Case::Exact).unwrap();
    }
    let [first, second] = [(); 2].map(|()| pattern(random, encoding, depth - 1));
    match random.below(6) {
        0 => Pattern::Concat(vec![first, second]),
        1 => Pattern::Alternation(vec![first, second]),
        2 => first.repeat(random.below(3) as u32, random.one_in(2).then_some(2)),
        3 => Pattern::Difference(Box::new(first.repeat(0, None)), Box::new(second)),
        _ => Pattern::Difference(Box::new(first), Box::new(second)),
    }
}
