//! Random specs, in families that each aim at one part of the generator.

use lexgen_core::__private::automata::Dfa;
use lexgen_core::__private::spec::{ModeChange, ModeId, RuleKind, Spec};
use lexgen_core::__private::syntax::regex::Case;

use super::patterns::Features;
use super::{RuleText, SpecText};
use crate::random::Random;

const MOST_STATES: usize = 300;

/// A valid spec, though some of its rules may never win.
pub fn any(seed: u64) -> SpecText {
    let family =
        [free, free, keywords, lazy_loops, blanks, keywords, far_back_ups, tangles, operators];
    of_family(family[seed as usize % family.len()], seed)
}

pub fn of_family(family: fn(&mut Random, Features) -> Vec<RuleText>, seed: u64) -> SpecText {
    let random = &mut Random::new(seed);
    loop {
        let is_bytes = random.one_in(3);
        let features = Features {
            wide: random.one_in(2),
            large_classes: random.one_in(6),
            raw_bytes: is_bytes,
            assertions: random.one_in(3),
            lazy: random.one_in(3),
            two_letters: false,
        };
        let mut rules = family(random, features);
        if random.one_in(5) {
            spread_over_modes(random, &mut rules);
        }
        for rule in rules.iter_mut().filter(|rule| rule.kind != RuleKind::Skip) {
            rule.has_callback = random.one_in(8);
        }
        rules.retain(|rule| SpecText::new("", is_bytes, vec![rule.clone()]).parse().is_ok());
        let text = SpecText::new(format!("seed {seed}"), is_bytes, rules);
        let is_small = |spec| {
            let dfa = Dfa::minimal(&Spec { max_states: MOST_STATES, ..spec });
            dfa.is_ok_and(|dfa| !dfa.targets(dfa.start(0, 0)).is_empty())
        };
        if text.parse().is_ok_and(is_small) {
            return text;
        }
    }
}

pub fn free(random: &mut Random, features: Features) -> Vec<RuleText> {
    let has_conditions = random.one_in(4) && !features.lazy;
    random.several(2..=6, |random| {
        let mut rule = match random.below(8) {
            0 => RuleText::new(RuleKind::Skip, features.pattern(random, 2)),
            1 => RuleText::new(RuleKind::Token, word(random, "a b k s é ſ . *", 3)),
            2..=4 => RuleText::regex(features.pattern(random, 2)),
            _ => RuleText::regex(features.pattern(random, 3)),
        };
        rule.priority = *random.pick(&[0, 0, 0, 0, 1, -1]);
        rule.case = if random.one_in(3) { case(random) } else { Case::Exact };
        for name in ["followed_by", "not_followed_by", "and", "except"] {
            if has_conditions && random.one_in(4) {
                let depth = random.below(3);
                rule.conditions.push((name.to_owned(), features.pattern(random, depth)));
            }
        }
        rule
    })
}

/// Nested repeats that are often lazy or can be empty, so that the order of paths decides.
pub fn lazy_loops(random: &mut Random, _: Features) -> Vec<RuleText> {
    let features = Features { lazy: true, two_letters: true, ..Features::default() };
    random.several(1..=2, |random| {
        let (first, last) = (random.word("a b (?:)"), random.word("b c?? (?:)"));
        RuleText::regex(format!("{first}{}{last}", features.pattern(random, 4)))
    })
}

/// Keywords inside an identifier rule, and near misses that make hashing them unsound.
pub fn keywords(random: &mut Random, features: Features) -> Vec<RuleText> {
    let hosts = r"[a-z]+ [a-zA-Z_][a-zA-Z0-9_]* [a-zA-Z_][a-zA-Z0-9_]* (?i)[a-z_0]+ [^\x20\n]+
        [a-zA-Z0_ſK]+ (?-u:\w)+ [a-z]{1,3} [a-z][a-z]+ [a-zA-Z]+\b [a-s]+?s";
    let usual_case = case(random);
    let letters = random.word("a,b,k,s a,k,s,K,0,_ a,b,@,`,_,\x7F a,s,z,é").replace(',', " ");
    let most = if random.one_in(10) { 90 } else { 8 };
    let mut rules = random.several(4..=most, |random| {
        let longest = if random.one_in(8) { 17 } else { 4 };
        let mut rule = match random.one_in(8) {
            true => RuleText::regex(random.several(2..=3, |r| word(r, &letters, 4)).join("|")),
            false => RuleText::new(RuleKind::Token, word(random, &letters, longest)),
        };
        rule.case = if random.one_in(8) { case(random) } else { usual_case };
        rule.priority = if random.one_in(12) { -1 } else { 0 };
        rule
    });
    for host in random.several(1..=2, |random| random.word(hosts)) {
        let kind = if random.one_in(10) { RuleKind::Skip } else { RuleKind::Regex };
        rules.push(RuleText::new(kind, host));
    }
    rules.push(RuleText::new(RuleKind::Skip, "[ \n]+"));
    if random.one_in(3) {
        rules.extend(free(random, features).into_iter().take(2));
    }
    if random.one_in(2) {
        random.shuffle(&mut rules);
    }
    rules
}

/// Skipped blanks, and rules that keep some of them from being folded into the next token.
pub fn blanks(random: &mut Random, features: Features) -> Vec<RuleText> {
    let skips = r"[\x20\t\r\n]+ [\x20\t\r\n]+ \x20+ \x20 \n [\x20\t] \r?\n \s+ \x20\x20 \x20{1,3}
        (\x20\t)+ \x20\n* (?m:^)\x20+ \x20+(?m:$) [^a-z]+ #[^\n]* \x20+? [\x20é]+ \t\x20?";
    let others = r"[a-z]+ [a-z]+ [0-9]+ ; \r\n \n \x20+; \n\x20* (?m:^)[a-z] \ba a\x20b \x20\x20\x20
        '[^']*' \t+$ [^a]";
    let mut rules =
        random.several(1..=3, |random| RuleText::new(RuleKind::Skip, random.word(skips)));
    rules.extend(random.several(1..=4, |random| RuleText::regex(random.word(others))));
    rules.extend(random.several(0..=1, |random| RuleText::regex(features.pattern(random, 2))));
    rules
}

/// The tokens of a programming language: many that are one mark or start with it, beside words.
fn operators(random: &mut Random, _: Features) -> Vec<RuleText> {
    let marks = "+ - * / = ! & | . : # ' \" u 0 é";
    let operator = |random: &mut Random| RuleText::new(RuleKind::Token, word(random, marks, 2));
    let mut rules = random.several(3..=30, operator);
    let others = r##"[a-zA-Z_][a-zA-Z0-9_]* [a-z]+ [a-zé]+ [a-z]+[!?] [a-z]+\b [A-Z][a-z]* u?'[^']*'
        "[^"]*" "([^"\\]|\\.)*" [0-9]+(\.[0-9]+)? \.[0-9]+ #[^\n]* [-+*/=]+ [^\x20-\x7E]+ (?m:^)#"##;
    rules.extend(random.several(1..=4, |random| RuleText::regex(random.word(others))));
    rules.push(RuleText::new(RuleKind::Skip, random.word(r"[\x20\n]+ \s+ \x20 //[^\n]*")));
    rules
}

/// Long rules that fail late, over short ones to fall back on.
pub fn far_back_ups(random: &mut Random, features: Features) -> Vec<RuleText> {
    let bodies = r"a [ab] ab aa aaa a|bb [^c] [ab][ab] é [aé] a{5} a|ab [^\n]";
    let mut rules = random.several(1..=3, |random| {
        let (opener, body) = (random.word("(?:) (?:) a b ab"), random.word(bodies));
        let closer = match random.one_in(3) {
            true => features.pattern(random, 1),
            false => random.word("c c cc bc c$ 0").to_owned(),
        };
        RuleText::regex(format!("{opener}(?:{body})+{closer}"))
    });
    let short = r"a a b aa ab [ab] é a{1,4} a\B (?s:.)";
    rules.extend(random.several(0..=3, |random| {
        let kind = if random.one_in(4) { RuleKind::Skip } else { RuleKind::Regex };
        RuleText::new(kind, random.word(short))
    }));
    rules
}

/// Loops with several ways in, which blocks and loops can't express without copies.
fn tangles(random: &mut Random, _: Features) -> Vec<RuleText> {
    let piece = |random: &mut Random| word(random, "a b c [ab] [bc] [^a] a+ [c-z]*", 3);
    random.several(1..=3, |random| {
        let [way_in, body] = [(); 2].map(|()| random.several(2..=3, piece).join("|"));
        RuleText::regex(format!("(?:{way_in})(?:{body})*{}", piece(random)))
    })
}

fn spread_over_modes(random: &mut Random, rules: &mut Vec<RuleText>) {
    let all: Vec<_> = (0..random.within(2..=3)).map(ModeId::new).collect();
    let change = |random: &mut Random| {
        let mode = *random.pick(&all);
        *random.pick(&[ModeChange::Begin(mode), ModeChange::Push(mode), ModeChange::Pop])
    };
    for rule in rules.iter_mut() {
        rule.modes = all.iter().copied().filter(|_| !random.one_in(4)).collect();
        rule.mode_change = random.one_in(6).then(|| change(random));
    }
    for (text, change) in [("<", ModeChange::Push(all[all.len() - 1])), (">", change(random))] {
        let rule = RuleText::new(RuleKind::Token, text);
        rules.push(RuleText { modes: all.clone(), mode_change: Some(change), ..rule });
    }
}

fn word(random: &mut Random, letters: &str, longest: usize) -> String {
    random.several(1..=longest, |random| random.word(letters)).concat()
}

fn case(random: &mut Random) -> Case {
    *random.pick(&[Case::Exact, Case::IgnoreAscii, Case::Ignore])
}
