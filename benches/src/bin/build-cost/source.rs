//! The text of the users' crates.

use std::collections::HashSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Generator {
    /// With a back end, or the default choice.
    Lexgen(Option<&'static str>),
    Logos,
}

/// A program that prints a checksum of the tokens on its standard input, and the best time of a few runs.
pub fn lexer_program(generator: Generator, keywords: usize) -> String {
    let (derive, options, ignore_case) = match generator {
        Generator::Lexgen(backend) => {
            let backend =
                backend.map_or(String::new(), |backend| format!(", backend = {backend:?}"));
            ("lexgen::Lex", format!("lex(skip = {BLANKS:?}{backend})"), "ignore_case")
        }
        Generator::Logos => ("logos::Logos", format!("logos(skip {BLANKS:?})"), "ignore(case)"),
    };
    let variant =
        |(index, word)| format!("    #[token({word:?}, {ignore_case})]\n    Keyword{index},\n");
    let variants: String = words(keywords).iter().enumerate().map(variant).collect();
    let lexer = format!(
        r#"use {derive};

#[derive({derive}, Clone, Copy)]
#[{options}]
enum Token {{
{variants}    #[regex(r"\p{{XID_Start}}\p{{XID_Continue}}*")]
    Identifier,
    #[regex("[0-9]+")]
    Number,
    #[regex("[(),;=]")]
    Punctuation,
}}

fn checksum(text: &str) -> usize {{
    let mut lexer = Token::lexer(text);
    let mut sum = 0usize;
    while let Some(token) = lexer.next() {{
        sum = sum.wrapping_add(token.map_or(0, |token| token as usize + 1) * lexer.span().end);
    }}
    sum
}}
"#
    );
    lexer + MAIN
}

/// The same program without a lexer, whose size is not the lexer's.
pub fn empty_program() -> String {
    format!("fn checksum(text: &str) -> usize {{ text.len() }}\n{MAIN}")
}

const BLANKS: &str = r"[ \t\r\n]+";

const MAIN: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let run = |_| {
        let start = std::time::Instant::now();
        let sum = std::hint::black_box(checksum(std::hint::black_box(&text)));
        (start.elapsed().as_nanos(), sum)
    };
    let (nanoseconds, sum) = (0..15).map(run).min().unwrap();
    println!("{sum} {nanoseconds}");
}
"#;

/// About 1 MB of keywords in both cases, other words, numbers and punctuation.
pub fn sample_text(keywords: usize) -> String {
    let words = words(keywords * 2);
    let mut random = Random(2);
    let mut text = String::new();
    while text.len() < 1_000_000 {
        let word = &words[random.below(words.len())];
        match random.below(20) {
            0 => text += &format!("{word}é"),
            1 | 2 => text += &random.below(10_000).to_string(),
            3..=8 => text += &word.to_uppercase(),
            _ => text += word,
        }
        text += random.pick("_ _ _ _ ,_ ( )_ _=_ ;\n").replace('_', " ").as_str();
    }
    text
}

/// Distinct words, of about the length of SQL's keywords. A shorter list is the start of a longer one.
fn words(count: usize) -> Vec<String> {
    let mut random = Random(1);
    let mut seen = HashSet::new();
    let candidates = std::iter::repeat_with(|| {
        let mut word = random.word();
        if random.below(12) == 0 {
            word = format!("{word}_{}", random.word());
        }
        word
    });
    candidates.filter(|word| seen.insert(word.clone())).take(count).collect()
}

struct Random(u64);

impl Random {
    fn word(&mut self) -> String {
        let mut word = String::new();
        if self.below(3) == 0 {
            word += self.pick("a al co de ex in o pre re sub un");
        }
        for _ in 0..=self.below(2) {
            word += self.pick("b c ch cr d f g gr h j k l m n p pr q r s sc st t tr v w");
            word += self.pick("a e i o u");
        }
        word + self.pick("ble ck ct d l ment n nt r s ss t te tion ve x")
    }

    fn pick(&mut self, choices: &'static str) -> &'static str {
        let choices: Vec<&str> = choices.split(' ').collect();
        choices[self.below(choices.len())]
    }

    fn below(&mut self, limit: usize) -> usize {
        lexgen_bench::random_below(&mut self.0, limit)
    }
}
