//! In a rule with a lazy repeat the order of paths decides, also through loops that can be empty.

use lexgen_core::__private::automata::{Dfa, Nfa};
use lexgen_core::__private::spec::ModeId;

use crate::inputs::shown;
use crate::random::{Random, seeds};
use crate::specs::{RuleText, SpecText, generated};
use crate::twins::dfa::Walker;
use crate::twins::oracle::Oracle;
use crate::twins::{self, Decoded};

#[test]
fn small_patterns_match_as_in_the_regex_crate_on_all_short_inputs() {
    // The binary digits of each number after its first.
    let spelled = |number| format!("{number:b}").replacen('1', "<", 1);
    let inputs: Vec<_> = (1..64u32).map(spelled).collect();
    for seed in seeds(600) {
        let pattern = pattern(&mut Random::new(seed), 3 + seed as usize % 7);
        let rules = vec![RuleText::regex(format!("<{pattern}>??"))];
        let text = SpecText::new(format!("seed {seed}"), false, rules);
        let spec = text.spec();
        let (oracle, dfa) = (Oracle::new(&text), Walker::new(Dfa::minimal(&spec).unwrap()));
        for source in &inputs {
            let input = Decoded::new(spec.encoding, source.as_bytes());
            let best = oracle.best(&spec, &input, ModeId(0), 0);
            assert_eq!(dfa.walk(&input, ModeId(0), 0).best, best, "{source:?} in {text}");
        }
    }
}

/// The `regex` crate has no such rules, so the NFA says what they match.
#[test]
fn a_lazy_rule_takes_the_first_path_that_meets_its_conditions() {
    for seed in seeds(100) {
        let random = &mut Random::new(seed);
        let mut text = generated::of_family(generated::lazy_loops, seed);
        let (name, pattern) = match random.word("and except followed_by not_followed_by") {
            name @ ("and" | "except") => (name, random.word("(..)+ .*b a.* .{1,3} .*aa.*")),
            name => (name, random.word("a b [ab] a|$")),
        };
        text.rules[0].conditions.push((name.to_owned(), pattern.to_owned()));
        let spec = text.spec();
        let (nfa, dfa) = (Nfa::new(&spec).unwrap(), Walker::new(Dfa::minimal(&spec).unwrap()));
        let bytes = random.several(30..=30, |random| *random.pick(b"aaabbbc"));
        let input = Decoded::new(spec.encoding, &bytes);
        for at in 0..bytes.len() {
            let best = twins::nfa::best(&spec, &nfa, &input, ModeId(0), at);
            let found = dfa.walk(&input, ModeId(0), at).best;
            assert_eq!(found, best, "at {at} of {} in {text}", shown(&bytes));
        }
    }
}

/// A pattern of `size` nodes.
fn pattern(random: &mut Random, size: usize) -> String {
    if size == 1 {
        return random.word("0 0 1 (?:)").to_owned();
    }
    if size == 2 || random.one_in(2) {
        let count = random.word("* * + ? *? +? ?? {2} {2,} {2,}? {0,2} {1,2}?");
        return format!("(?:{}){count}", pattern(random, size - 1));
    }
    let left = random.within(1..=size - 2);
    let [first, second] = [left, size - 1 - left].map(|size| pattern(random, size));
    if random.one_in(2) { format!("(?:{first}|{second})") } else { first + &second }
}
