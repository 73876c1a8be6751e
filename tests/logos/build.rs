//! Writes seeded random enums in logos's dialect. `LEXGEN_SEED` chooses others.

use std::fmt::Write;

use fastrand::Rng;

const ENUMS: usize = 60;

/// Pieces of a pattern, with the fewest characters that each matches.
const ATOMS: [(&str, usize); 14] = [
    ("a", 1),
    ("b", 1),
    ("ab", 2),
    ("é", 1),
    ("0", 1),
    ("[ab]", 1),
    ("[a-c0]", 1),
    ("[^a ]", 1),
    ("[é€c]", 1),
    ("(a|bc)", 1),
    ("(?i:b)", 1),
    ("(?&pair)", 2),
    ("(?x: c 0 )", 2),
    ("'[^']*'", 2),
];
const REPEATS: [(&str, usize); 9] =
    [("", 1), ("", 1), ("", 1), ("+", 1), ("*", 0), ("?", 0), ("{2}", 2), ("{1,3}", 1), ("+?", 1)];
const ENDS: [&str; 8] = ["", "", "", "", "", "", "$", r"(?-u:\b)"];
const TOKENS: [&str; 8] = ["a", "ab", "abc", "é", "b€", "00", "'", "c c"];

/// A variant's field and its callback.
const HANDLERS: [(&str, &str); 12] = [
    ("", ""),
    ("", ""),
    ("", ""),
    ("", ", |lex| lex.span().start % 2 == 0"),
    ("", ", |lex| { lex.extras += 1; api::Skip }"),
    ("", ", callback = api::skip"),
    ("", ", |lex| if lex.remainder().first_is_a() { lex.bump(1) }"),
    ("(usize)", ", |lex| { lex.extras += 100; lex.slice().len() }"),
    ("(usize)", ", |lex| lex.slice().len().checked_sub(2)"),
    ("(usize)", ", |lex| lex.span().end.checked_sub(5).ok_or(7usize)"),
    (
        "(usize)",
        ", |lex| match lex.extras % 2 { 0 => api::Filter::Emit(1), _ => api::Filter::Skip }",
    ),
    ("(usize)", ", |lex| { api::FilterResult::<usize, usize>::Error(lex.span().len()) }"),
];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// The attribute's name, its literal, and the priority that logos gives it.
fn pattern(rng: &mut Rng) -> (&'static str, String, usize) {
    if rng.u8(..4) == 0 {
        let text = pick(rng, &TOKENS);
        return ("token", format!("{text:?}"), 2 * text.len());
    }
    let (mut text, mut least) = (String::new(), 0);
    while least == 0 || rng.bool() {
        let ((atom, len), (repeat, times)) = (pick(rng, &ATOMS), pick(rng, &REPEATS));
        write!(text, "(?:{atom}){repeat}").unwrap();
        least += len * times;
    }
    ("regex", format!("{:?}", text + pick(rng, &ENDS)), 2 * least)
}

fn write_enum(rng: &mut Rng, name: &str, is_bytes: bool) -> String {
    let options = [
        r#"crate = api, extras = usize, subpattern pair = "[ab]c""#,
        pick(rng, &["", r#"skip(" +", priority = 0)"#]),
        pick(rng, &["error = usize", "error(usize, |lex| 1000 + lex.span().end)"]),
        if is_bytes { "utf8 = false" } else { "" },
    ];
    let options = options.map(|it| format!("#[logos({it})]\n")).concat();
    let (mut variants, mut taken) = (String::new(), Vec::new());
    for index in 0..rng.usize(1..7) {
        let ((kind, literal, default), (field, callback)) = (pattern(rng), pick(rng, &HANDLERS));
        // logos refuses a tie. Odd priorities fall between those that it works out.
        let mut priority = default;
        while taken.contains(&priority) {
            priority = rng.usize(..12) * 2 + 1;
        }
        taken.push(priority);
        let mut extra = String::from(if kind == "regex" { ", allow_greedy = true" } else { "" });
        if priority != default {
            write!(extra, ", priority = {priority}").unwrap();
        }
        extra += pick(rng, &["", "", "", "", ", ignore(case)"]);
        writeln!(variants, "    #[{kind}({literal}{callback}{extra})] V{index}{field},").unwrap();
    }
    format!("#[derive(api::Logos, Debug, PartialEq)]\n{options}pub enum {name} {{\n{variants}}}\n")
}

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEED");
    let seed = std::env::var("LEXGEN_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut rng, mut enums, mut list) = (Rng::with_seed(seed), String::new(), String::new());
    for index in 0..ENUMS {
        let (name, is_bytes) = (format!("Token{index}"), index % 4 == 3);
        let text = write_enum(&mut rng, &name, is_bytes);
        writeln!(
            list,
            "({text:?}, |input, is_partial| run::<{name}>(input.as_ref(), is_partial)),"
        )
        .unwrap();
        enums += &text;
    }
    let file = std::path::Path::new(&std::env::var("OUT_DIR").unwrap()).join("enums.rs");
    std::fs::write(file, format!("{enums}pub const LEXERS: &[(&str, Run)] = &[\n{list}];"))
        .unwrap();
}
