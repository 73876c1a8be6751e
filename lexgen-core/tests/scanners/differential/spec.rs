//! A random spec, written once with C actions and once with Rust ones.

use lexgen_core::__private::optimize::Compiled;
use lexgen_core::__private::pipeline::compile;
use lexgen_core::__private::syntax::flex::{FlexFile, Overrides, parse};

use super::actions::{self, Action, Flavour};
use crate::random::Random;

const MODES: [&str; 4] = ["INITIAL", "A", "B", "C"];

pub struct Twins {
    pub seed: u64,
    pub c: String,
    pub rust: String,
    pub inputs: Vec<Vec<u8>>,
}

impl Twins {
    /// Large automata only cost time to compile, so they are drawn again.
    pub fn new(seed: u64) -> Self {
        const MOST_STATES: usize = 60;
        let random = &mut Random::new(seed);
        loop {
            let twins = Self::any(seed, random);
            if twins.compiled().1.dfa.state_count() <= MOST_STATES {
                return twins;
            }
        }
    }

    pub fn compiled(&self) -> (FlexFile, Compiled) {
        let (file, problems) = parse(&self.rust.as_str().into(), &Overrides::default());
        assert!(problems.is_empty(), "{problems:?} in\n{}", self.rust);
        let compiled = compile(&file.spec).unwrap();
        (file, compiled)
    }

    fn any(seed: u64, random: &mut Random) -> Self {
        let flavour =
            *random.pick(&[Flavour::Lines, Flavour::Rejecting, Flavour::Plain, Flavour::Plain]);
        let modes = &MODES[..random.within(1..=MODES.len())];
        let mut head = random.pick(&["", "", "%option caseless\n"]).to_string();
        head += &format!("D {}\n", sequence(random, 0));
        for mode in &modes[1..] {
            head += &format!("{} {mode}\n", random.word("%x %s"));
        }
        let mut twins = Self {
            seed,
            c: format!(
                "%option noyywrap stack yylineno\n{head}%{{\n#include \"twin.h\"\n%}}\n%%\n",
            ),
            rust: format!("%option nowarn token=\"u32\" extra-type=\"crate::State\"\n{head}%%\n"),
            inputs: (0..24).map(|index| input(random, index * index / 4)).collect(),
        };
        let count = random.within(2..=9);
        for number in 1..=count {
            let (conditions, pattern) = (conditions(random, modes), pattern(random, flavour));
            let (open, close) =
                if conditions.is_empty() || twins.c.ends_with("|\n") || !random.one_in(4) {
                    ("", "")
                } else {
                    ("{\n  ", "}\n")
                };
            // An empty match with an empty action would never end in flex.
            let action = match pattern.contains(['/', '$']) || !random.one_in(6) {
                true => actions::for_rule(random, number, modes, flavour),
                false => Action::default(),
            };
            // In flex, `|` makes any trailing context variable.
            if number < count && flavour == Flavour::Lines && random.one_in(4) {
                twins.add_text(&format!("{conditions}{pattern} |\n"));
            } else {
                twins.add_rule(&format!("{conditions}{open}{pattern}"), &action);
                twins.add_text(close);
            }
        }
        if flavour == Flavour::Lines {
            // flex doesn't count the lines that its default rule takes.
            twins.add_rule("<*>.|\\n", &actions::for_rule(random, 99, modes, flavour));
        }
        // flex fails if it meets the end twice with `yymore` pending.
        if modes.len() > 1 && random.one_in(2) && !twins.c.contains("yymore") {
            twins.add_rule("<A><<EOF>>", &actions::leave_at_end());
        }
        twins.add_rule("<<EOF>>", &actions::at_end());
        if flavour == Flavour::Lines {
            // Nor those that `(?s:.)` takes.
            twins.c = twins.c.replace("(?s:.)", "(.|\\n)");
        }
        let forget_more = if twins.c.contains("yymore") { "yy_more_flag = 0" } else { "" };
        twins.c += &format!("%%\n#define FORGET_MORE {forget_more}\nRUN(run{seed})\n");
        twins
    }

    fn add_text(&mut self, text: &str) {
        self.c += text;
        self.rust += text;
    }

    fn add_rule(&mut self, pattern: &str, (c, rust): &Action) {
        self.c += &format!("{pattern} {{ {c} }}\n");
        self.rust += &format!("{pattern} {{ {rust} }}\n");
    }
}

fn conditions(random: &mut Random, modes: &[&str]) -> String {
    match random.below(5) {
        0 => "<*>".to_owned(),
        1 => format!("<{}>", random.pick(modes)),
        2 if modes.len() > 1 => format!("<{},{}>", modes[0], random.pick(&modes[1..])),
        _ => String::new(),
    }
}

fn pattern(random: &mut Random, flavour: Flavour) -> String {
    let anchor = if random.one_in(5) { "^" } else { "" };
    let fixed = |random: &mut Random| random.several(1..=2, atom).concat();
    let body = match random.below(12) {
        0 => format!("{}{{D}}{}", atom(random), random.word("+ ? {2}")),
        1 => random.word(r"[\x20\n]+ [a-c]+ \x20+ a+b a[^c]*c").to_owned(),
        // flex counts lines in trailing context, and again after REJECT.
        _ if flavour == Flavour::Lines => sequence(random, 1),
        2 => format!("{}$", sequence(random, 1)),
        3 => format!("{}/{}", sequence(random, 1), fixed(random)),
        4 => format!("{}/{}", fixed(random), sequence(random, 1)),
        5 if random.one_in(2) => random.word("a+/b+c [ab]+/c+ (a|ab)+/\\n+ b*a/c*\\n").to_owned(),
        _ => sequence(random, 1),
    };
    format!("{anchor}{body}")
}

fn sequence(random: &mut Random, depth: usize) -> String {
    let piece = |random: &mut Random| {
        let base = match depth > 0 && random.one_in(4) {
            true => format!("({}|{})", sequence(random, depth - 1), sequence(random, depth - 1)),
            false => atom(random),
        };
        base + if random.one_in(3) { random.word("* + + ? {2} {1,3} {2,}") } else { "" }
    };
    random.several(1..=2 + depth, piece).concat()
}

fn atom(random: &mut Random) -> String {
    let atoms = r#"a a a b b c c B \n \x20 \0 \xE9 . [ab] [^a] [^b\n] [[:alpha:]] [a-c]{-}[b] "a" (?s:.) (?i:b)"#;
    random.word(atoms).to_owned()
}

fn input(random: &mut Random, len: usize) -> Vec<u8> {
    let mut input = Vec::new();
    while input.len() < len {
        let run = if random.one_in(40) { random.within(30..=50) } else { 1 };
        input.extend(std::iter::repeat_n(*random.pick(b"aaaabbbcc\n\n  B\0\xE9"), run));
    }
    input
}
