//! Derives that mix groups, anchors, definitions, conditions, modes, closers, fallbacks and
//! recovery, in every entry point and with their fields, against the `regex` crate's engines.

mod oracle;
mod spec;

use std::process::Command;

use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::pipeline::derive_lex;
use lexgen_core::__private::spec::ModeId;
use lexgen_core::__private::syntax::derive::{Derive, Errors};

use self::oracle::Oracle;
use self::spec::{LETTERS, Spec};
use crate::compiled::program::build;
use crate::random::{Random, seeds};

const INPUTS: usize = 24;

#[test]
fn mixed_derives_agree_with_regex() {
    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
    for seed in seeds(90) {
        let random = &mut Random::new(seed);
        let spec = Spec::new(random);
        let source = spec.to_enum(random.word("match table"));
        let derived = derive_lex(source.parse().unwrap()).to_string();
        if derived.contains("can never win") || derived.contains("matches no input") {
            continue;
        }
        let variants: String =
            spec.rules.iter().enumerate().map(|(index, it)| it.variant(index)).collect();
        modules += &format!(
            "#[allow(unused)] mod m{seed} {{ #[derive(Debug, PartialEq)] pub enum Token {{ {variants} }} {derived} }}\n"
        );
        let inputs = inputs(random);
        calls += &format!("run!(m{seed}::Token, {inputs:?});\n");

        let derive = Derive::parse(syn::parse_str(&source).unwrap(), &mut Errors::for_macro());
        let (interpreter, oracle) = (Interpreter::new(derive.spec).unwrap(), Oracle::new(&spec));
        for input in inputs {
            let next =
                |mode, at| interpreter.matches_from(input.as_bytes(), ModeId::new(mode), at).next();
            let items = oracle.items(&input, |mode, at| next(mode, at).unwrap().end);
            let listed = interpreter.matches(input.as_bytes(), ModeId(0));
            let listed = listed
                .filter(|it| it.rule.is_none_or(|rule| !interpreter.spec.rule(rule).action.skips));
            let spans = items.split_terminator(';').map(|item| item.rsplit(' ').next().unwrap());
            assert!(
                listed.map(|it| format!("{:?}", it.start..it.end)).eq(spans),
                "`run` on {input:?} for {items} in {source}"
            );
            expected.push((items, format!("{input:?} in {source}")));
        }
    }
    assert!(expected.len() > 40 * INPUTS, "only {} runs", expected.len());

    let lexers = format!("{modules} fn main() {{ {calls} }}");
    let files = [("main.rs", include_str!("driver.rs").into()), ("lexers.rs", lexers.into_bytes())];
    let output = Command::new(build("mixed", &files, false).join("main")).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    let mut lines = printed.lines();
    for (items, place) in &expected {
        assert_eq!(
            lines.next(),
            Some(&**items),
            "{place}\n{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}

/// Each is a small edit of the one before.
fn inputs(random: &mut Random) -> Vec<String> {
    let mut letters: Vec<&str> = Vec::new();
    let next = |_| {
        let at = random.within(0..=letters.len());
        let removed = at..(at + random.below(3 + letters.len() / 3)).min(letters.len());
        letters.splice(removed, random.several(0..=6, |random| *random.pick(&LETTERS)));
        letters.truncate(20);
        [if random.one_in(6) { "\u{FEFF}" } else { "" }, &letters.concat()].concat()
    };
    (0..INPUTS).map(next).collect()
}
