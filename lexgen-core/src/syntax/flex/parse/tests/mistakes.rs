use super::read;
use proptest::prelude::*;

/// Each problem as `text at its place: message`.
fn problems(text: &str) -> Vec<String> {
    let show = |p: crate::spec::diagnostic::Diagnostic| {
        let help = p.help.unwrap_or_default();
        format!("{}: {} ({help})", &text[p.location.start..p.location.end], p.message)
    };
    read(text).1.into_iter().map(show).collect()
}

#[test]
fn each_has_its_place_and_cause() {
    for (text, expected) in [
        ("", ": the spec has no `%%` line"),
        ("%option noyywarp\n%%", "noyywarp: unknown option `noyywarp` (did you mean `noyywrap`?)"),
        ("%option token\n%%", "token: option `token` needs a value"),
        ("%option max-states=x\n%%", "x: `max-states` must be a number"),
        ("%{\nx\n%%", "%{: this `%{` is never closed"),
        ("A a\nA b\n%%", "A: `A` is defined twice"),
        ("DIGIT a\n%%\n{DIGT}", "{DIGT}: `DIGT` is not defined (did you mean `DIGIT`?)"),
        ("A {B}\nB x{A}\n%%\n{A}", "{A}: `A` is defined in terms of itself"),
        ("A a b\n%%\n{A}", " : a definition can't hold a bare blank"),
        ("%x STR\n%%\n<ST>a", "ST: undeclared start condition `ST` (did you mean `STR`?)"),
        ("%x A\n%%\n<A>{\na", "{: this scope of start conditions is never closed"),
        ("%%\n<= x", "=: expected the name of a start condition"),
        ("%%\na { x\nb ;\n%%\n}", "{: this `{` is never closed"),
        ("%%\n  [a-z] { f() }", "[: this is code and not a rule"),
        ("%%\n(a b)", "(: this `(` is never closed"),
        ("%%\n[z-a]", "z-a: this range runs backwards"),
        ("%%\n[a", "[a: this character class is never closed"),
        ("%%\na/b$ x", "$: a rule can have only one trailing context"),
        ("%%\n\\n|<<EOF>> x", "<<EOF>>: `<<EOF>>` can't be part of a pattern"),
        ("%%\n*a", "*: there is nothing here to repeat"),
        ("%%\na|", "|: expected a pattern after this"),
        ("%%\na{3,2}", "{3,2}: this count runs backwards"),
        ("%%\n[éè]", "é: this character is several bytes"),
        ("%%\n\\p{L}", "{L}: `L` is not defined (`\\p{…}` needs `%option unicode`)"),
        ("%%\n\\d+", "\\d: in a flex file, `\\d` is the letter `d` (the class is `[0-9]`)"),
        ("%%\n[\\S]", "\\S: in a flex file, `\\S` is the letter `S` (the class is `[^[:space:]]`)"),
        ("%%\na\n{\n  ECHO;\n}", "{: this `{` opens a scope of rules, and the rule above has no"),
        ("%%\na | b { f() }\nc | /* fine */\nd ;", "b { f() }: this text is dropped"),
        ("A = a\n%%\n{A}", " : a definition can't hold a bare blank (a definition is `NAME"),
        ("%%\na{ f() }", "{: expected `{name}` or a count such as `{2,5}` (to match a brace"),
        ("%option 7bit\n%%\n\\x80", "\\x80: a 7-bit scanner can't match"),
    ] {
        let problems = problems(text);
        assert!(problems.len() == 1 && problems[0].starts_with(expected), "{text}\n{problems:?}");
    }
}

#[test]
fn reports_several_in_one_run() {
    assert_eq!(problems("%option x\n%%\n(a {\n}\n{B} ;\n<C>c ;\n").len(), 4);
}

#[test]
fn bounds_nesting_and_growth() {
    let doubling: String = (0..40).map(|n| format!("D{} {{D{n}}}{{D{n}}}\n", n + 1)).collect();
    let chain: String = (0..300).map(|n| format!("D{} {{D{n}}}\n", n + 1)).collect();
    for (text, expected) in [
        (format!("D0 {}\n{doubling}%%\n{{D40}}", "[aaaaaaaaaaaaaa]"), "too large"),
        (format!("D0 a\n{chain}%%\n{{D300}}"), "nest more than"),
        (format!("%%\n{}", "(".repeat(9999)), "nests more than"),
        (format!("%%\na{}", "*".repeat(9999)), "nests more than"),
    ] {
        assert!(problems(&text)[0].contains(expected));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gets_problems_that_lie_within_it(
        text in r#"(%option unicode\n)?(A [a{}é"\\^$()/ \[\]A-]{1,5}\n)?(%x S\n)?(%%\n)?([-\n\n  a{}é"'\\^$()/*|<>%,\[\]]|\{A\}|<S>|<<EOF>>|\(\?x:|\{-\}|\\p|%option |%top|=|\{2\}){0,16}"#
    ) {
        for problem in read(&text).1 {
            for at in problem.related.iter().map(|(at, _)| at).chain([&problem.location]) {
                prop_assert!(text.get(at.start..at.end).is_some());
            }
        }
    }
}
