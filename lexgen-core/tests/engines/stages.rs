//! The oracle, the NFA, the DFA, the minimal DFA and the packed tables give the same matches.

use lexgen_core::__private::automata::shadowed::Defeat;
use lexgen_core::__private::automata::{Dfa, Nfa};
use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::optimize::Compiled;
use lexgen_core::__private::optimize::blanks;
use lexgen_core::__private::pipeline::compile;
use lexgen_core::__private::spec::{ModeId, RuleId, Spec};
use lexgen_core::__private::tables::{ActionIds, OwnedTables};
use lexgen_runtime::__private::{Driver, EntryId, Failure, Input, Origin, Tables};

use crate::inputs::{Inputs, shown};
use crate::random::seeds;
use crate::specs::{SpecText, corpus, generated};
use crate::twins::dfa::Walker;
use crate::twins::oracle::Oracle;
use crate::twins::{self, Best, Decoded};

#[test]
fn all_stages_agree_on_generated_specs() {
    let (mut hashing, mut folding) = (0, 0);
    for seed in seeds(320) {
        let stages = Stages::new(generated::any(seed));
        let mut source = Inputs::new(&stages.spec, seed);
        for input in source.along_edges(24).into_iter().chain((0..4).map(|_| source.text(16, 4))) {
            stages.check(&input);
        }
        hashing += usize::from(!stages.compiled[1].0.keywords.is_empty());
        folding += usize::from(stages.blanks[0].contains(&true));
    }
    assert!(hashing >= 8 && folding >= 40, "{hashing} specs hash and {folding} fold blanks");
}

#[test]
fn all_stages_give_the_matches_of_the_corpus() {
    for case in corpus::all() {
        let stages = Stages::new(case.text.clone());
        for (input, expected) in case.inputs().zip(&case.runs) {
            assert_eq!(stages.check(&input), *expected, "{} in {}", shown(&input), case.text);
        }
    }
}

#[test]
fn table_filling_confirms_the_number_of_states() {
    for seed in seeds(200) {
        let text = generated::any(seed);
        let spec = text.spec();
        let dfa = Dfa::new(&spec, &Nfa::new(&spec).unwrap()).unwrap().without_shadowed(&spec);
        assert_eq!(
            dfa.minimized().state_count(),
            twins::minimizer::distinct_states(&dfa),
            "{text}"
        );
    }
}

#[test]
fn the_example_of_a_losing_rule_goes_to_the_rule_it_names() {
    for seed in seeds(200) {
        let text = generated::any(seed);
        if text.rules.iter().any(|rule| !rule.conditions.is_empty()) {
            continue;
        }
        let spec = text.spec();
        let [hashed, plain] =
            [compile, Compiled::without_keywords].map(|compile| compile(&spec).unwrap().shadowed);
        assert!(
            hashed
                .iter()
                .map(|shadowed| shadowed.rule)
                .eq(plain.iter().map(|shadowed| shadowed.rule)),
            "{text}"
        );
        let nfa = Nfa::new(&spec).unwrap();
        for shadowed in hashed {
            let Some(Defeat { example, after, winner }) = shadowed.defeat else { continue };
            let input = [&example.before[..], &example.text, &after].concat();
            let input = Decoded::new(spec.encoding, &input);
            let position = |offset| input.offsets.binary_search(&offset).unwrap();
            let start = position(example.before.len());
            let end = position(example.before.len() + example.text.len());
            let ends = |rule| twins::pattern::ends(&spec.rule(rule).pattern, &input, start);
            assert!(ends(shadowed.rule).contains(&end) && ends(winner).contains(&end), "{text}");
            // The symbol that has to follow may make a longer match.
            let best = twins::nfa::best(&spec, &nfa, &input, example.mode, start).unwrap();
            assert!(best == (winner, end) || best.1 > end, "{text}");
        }
    }
}

struct Stages {
    text: SpecText,
    spec: Spec,
    oracle: Oracle,
    nfa: Nfa,
    /// As the subset construction leaves it, cut to the rules that can win, and minimal.
    dfas: [Walker; 3],
    /// With all rules in the automaton, and with the keywords taken out.
    compiled: [(Compiled, OwnedTables); 2],
    /// By mode.
    blanks: Vec<[bool; 256]>,
    interpreter: Interpreter,
}

impl Stages {
    fn new(text: SpecText) -> Self {
        let spec = text.spec();
        let nfa = Nfa::new(&spec).unwrap();
        let whole = Dfa::new(&spec, &nfa).unwrap();
        let cut = whole.clone().without_shadowed(&spec);
        let minimal = cut.minimized();
        let compiled = [Compiled::without_keywords, compile].map(|compile| {
            let compiled = compile(&spec).unwrap();
            let tables =
                OwnedTables::new(&spec, &compiled, &ActionIds::in_source_order(&spec)).unwrap();
            (compiled, tables)
        });
        Self {
            oracle: Oracle::new(&text),
            dfas: [whole, cut, minimal].map(Walker::new),
            blanks: spec.mode_ids().map(|mode| blanks(&spec, &compiled[1].0.dfa, mode)).collect(),
            interpreter: Interpreter::new(spec.clone()).unwrap(),
            text,
            spec,
            nfa,
            compiled,
        }
    }

    /// Compares the stages at every position and in every mode. Returns the input's matches.
    fn check(&self, bytes: &[u8]) -> Vec<(usize, Vec<u8>)> {
        let input = Decoded::new(self.spec.encoding, bytes);
        let in_mode =
            |mode| (0..input.symbols.len()).map(|at| self.best(&input, mode, at)).collect();
        let bests: Vec<Vec<Best>> = self.spec.mode_ids().map(in_mode).collect();
        for (bests, blanks) in bests.iter().zip(&self.blanks) {
            self.check_blanks(&input, bests, blanks);
        }
        let matches = twins::lex(&self.spec, &input, |mode, at| bests[mode.index()][at]);
        let interpreted = self.interpreter.matches(bytes, ModeId(0)).map(|found| {
            (found.rule.map_or(0, |rule| rule.index() + 1), bytes[found.start..found.end].to_vec())
        });
        assert_eq!(interpreted.collect::<Vec<_>>(), matches, "{} in {}", shown(bytes), self.text);
        matches
    }

    fn best(&self, input: &Decoded, mode: ModeId, at: usize) -> Best {
        let place = || format!("at {at} of {} in {mode:?} of {}", shown(input.bytes), self.text);
        let best = self.oracle.best(&self.spec, input, mode, at);
        assert_eq!(
            twins::nfa::best(&self.spec, &self.nfa, input, mode, at),
            best,
            "NFA {}",
            place()
        );
        let [whole, cut, minimal] = self.dfas.each_ref().map(|dfa| dfa.walk(input, mode, at));
        assert_eq!((whole.best, whole.reached), (best, cut.reached), "DFA {}", place());
        assert_eq!(cut.best, best, "DFA without shadowed rules {}", place());
        assert_eq!(minimal, cut, "minimal DFA {}", place());

        let start = input.offsets[at];
        let code = best.map_or(0, |(rule, _)| rule.0 + 1);
        let end = input.offsets[best.map_or(at + 1, |(_, end)| end)];
        let stop = input.offsets[cut.reached];
        for (_, owned) in &self.compiled {
            let keywords: Vec<_> = owned.keywords.iter().map(|set| set.view()).collect();
            let tables = Tables { keywords: &keywords, ..owned.view() };
            let origin = Origin::new(&tables, input.bytes, start, EntryId(mode.0));
            let mut driver = Driver::<Vec<Failure>>::default();
            let whole = Input { bytes: input.bytes, is_complete: true };
            let found = driver.search(&tables, whole, origin).unwrap();
            assert_eq!(
                (found.action.0, found.end, found.stop),
                (code, end, stop),
                "tables {}",
                place()
            );
            if best.is_none() && stop > start {
                let name = |&rule: &RuleId| self.spec.rule(rule).name.replace('\n', "\\n") + "\t";
                let mut alive: Vec<_> = cut.alive.iter().map(name).collect();
                alive.dedup();
                let names = tables.alive_in(found.last_state).trim_end_matches(|c| c != '\t');
                assert_eq!(names, alive.concat(), "alive {}", place());
            }
        }
        best
    }

    /// A match that starts on a blank is skipped, and all its ASCII is blank.
    fn check_blanks(&self, input: &Decoded, bests: &[Best], blanks: &[bool; 256]) {
        for (at, best) in bests.iter().enumerate() {
            let start = input.offsets[at];
            let is_passed = |&(rule, end): &(RuleId, usize)| {
                let text = &input.bytes[start..input.offsets[end]];
                self.spec.rule(rule).only_skips()
                    && text.iter().all(|&byte| blanks[byte as usize] || !byte.is_ascii())
            };
            assert!(
                !blanks[input.bytes[start] as usize] || best.as_ref().is_some_and(is_passed),
                "blank at {at} of {} in {}",
                shown(input.bytes),
                self.text
            );
        }
    }
}
