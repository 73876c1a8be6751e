//! Every engine of a compiled lexer finds what the interpreter does.

mod compare;
mod lexers;

use std::sync::OnceLock;

use lexgen::Span;
use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::spec::{Encoding, ModeId};
use lexgen_core::__private::syntax::files::{Source, load};

use self::compare::Plan;
use self::lexers::SUBJECTS;

/// The index of the variant, or `None` for an error.
type Item = (Option<usize>, Span);

/// Enough for the lanes when they are forced, for them to start unasked, and for two threads.
const LONG_LENGTHS: [usize; 3] = [3_000, 20_000, 140_000];

/// Four bytes choose the lexer, the length, and the places of cuts and edits. The rest is text.
pub fn engines(data: &[u8]) {
    let &[lexer, length, step, place, ref text @ ..] = data else { return };
    let subject = &SUBJECTS[usize::from(lexer) % SUBJECTS.len()];
    // Long inputs are slow, so few values ask for one.
    let least = match length {
        b'L'..=b'Z' => LONG_LENGTHS[0],
        b'+' => LONG_LENGTHS[1],
        b'*' if step == b'*' => LONG_LENGTHS[2],
        _ => 0,
    };
    // The text's front comes once, so that a token can span all the copies of its back.
    let (front, back) = text.split_at(text.len() * usize::from(place % 4) / 4);
    let input = [front, &back.repeat(1 + least / back.len().max(1)), front].concat();
    subject.check(&subject.readable(input), Plan { step: step.into(), place: place.into() });
}

/// Runs every lexer on `input` where it lies, which must be UTF-8.
pub fn engines_in_place(input: &[u8]) {
    SUBJECTS.iter().for_each(|subject| subject.check(input, Plan { step: 40, place: 100 }));
}

type Comparison = fn(&[u8], &[Item], Plan);

struct Subject {
    text: &'static str,
    variants: &'static [&'static str],
    back_ends: [Comparison; 2],
    interpreter: OnceLock<Interpreter>,
}

impl Subject {
    fn interpreter(&self) -> &Interpreter {
        self.interpreter.get_or_init(|| {
            let source = Source::from_text("subject.rs", &format!("#[derive(Lex)] {}", self.text));
            Interpreter::new(load(source, &Default::default()).unwrap().spec().clone()).unwrap()
        })
    }

    fn readable(&self, input: Vec<u8>) -> Vec<u8> {
        match self.interpreter().spec.encoding {
            Encoding::Bytes => input,
            Encoding::Text => String::from_utf8_lossy(&input).into_owned().into_bytes(),
        }
    }

    fn check(&self, input: &[u8], plan: Plan) {
        let interpreter = self.interpreter();
        let items = interpreter.matches(input, ModeId(0)).filter_map(|found| {
            let rule = found.rule.map(|rule| interpreter.spec.rule(rule));
            let index = rule.and_then(|rule| self.variants.iter().position(|v| *v == rule.name));
            rule.is_none_or(|rule| !rule.action.skips).then_some((index, found.start..found.end))
        });
        let expected: Vec<_> = items.collect();
        self.back_ends.iter().for_each(|compare| compare(input, &expected, plan));
    }
}
