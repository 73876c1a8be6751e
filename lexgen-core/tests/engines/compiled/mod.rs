//! The derive's output for both back ends, built by `rustc`, against the interpreter.
//!
//! To run a further engine on all of this, add it to `ENGINES` and `lex` in `driver.rs`.

pub mod program;

use lexgen_core::__private::interpreter::{Interpreter, Match};
use lexgen_core::__private::spec::ModeId;
use lexgen_runtime::__private::{EntryId, Symbol};

use self::program::{Program, Subject};
use crate::inputs::Inputs;
use crate::random::seeds;
use crate::specs::{SpecText, corpus, generated, large};

/// More specs than this go into several programs, one after another.
const SPECS_PER_PROGRAM: usize = 250;

#[test]
fn generated_specs_agree_with_the_interpreter() {
    let seeds: Vec<_> = seeds(200).collect();
    for seeds in seeds.chunks(SPECS_PER_PROGRAM) {
        let subject = |&seed: &u64| {
            let text = generated::any(seed).without_shadowed();
            subject(text, seed, if seed % 5 == 0 { 20_000 } else { 0 }, Vec::new())
        };
        let subjects: Vec<_> = seeds.iter().map(subject).collect();
        let (safe, plain) = subjects.split_at(subjects.len() / 4);
        Program::build("generated", plain, false).run();
        Program::build("generated-safe", safe, true).run();
    }
}

#[test]
fn written_specs_agree_with_the_interpreter() {
    let seed = seeds(1).start;
    let written = corpus::all();
    let written = written.iter().map(|case| (case.text.clone(), case.inputs().collect(), 10_000));
    let large = large::all().into_iter().map(|text| (text, Vec::new(), 40_000));
    let subjects: Vec<_> = (written.chain(large))
        .map(|(text, inputs, long_len)| subject(text, seed, long_len, inputs))
        .collect();
    match program::words_of("LEXGEN_RUNNER").first() {
        // The safe code is the same on every processor.
        Some(runner) => Program::build(&format!("written-{runner}"), &subjects, false).run(),
        None => {
            Program::build("written", &subjects, false).run();
            Program::build("written-safe", &subjects, true).run();
        }
    }
}

/// Adds inputs from the automaton to the `inputs` given, one of them `long_len` symbols long.
fn subject(text: SpecText, seed: u64, long_len: usize, mut inputs: Vec<Vec<u8>>) -> Subject {
    let interpreter = Interpreter::new(text.spec()).unwrap();
    let mut source = Inputs::new(&interpreter.spec, seed);
    inputs.extend(source.along_edges(100 + 4 * text.rules.len()));
    inputs.extend((0..2).flat_map(|_| source.at_every_offset()));
    // Long enough for a block of the lanes at every width.
    inputs.push(source.text(3_000, 100));
    // A long look-ahead is slow, since the failure memo doesn't cover it.
    if text.rules.iter().all(|rule| rule.conditions.is_empty()) {
        inputs.push([source.text(long_len / 2, 20), source.text(long_len / 2, 5_000)].concat());
    }
    let with_items = |input: Vec<u8>| {
        let items = interpreter.matches(&input, ModeId(0));
        let items = items.filter_map(|found| item(&interpreter, &input, found)).collect();
        (input, items)
    };
    Subject { runs: inputs.into_iter().map(with_items).collect(), text }
}

/// What the driver records for a match, or `None` if it is skipped.
fn item(interpreter: &Interpreter, input: &[u8], found: Match) -> Option<program::Item> {
    let Match { rule, mode, start, end, stop } = found;
    let Interpreter { spec, tables, .. } = interpreter;
    let Some(rule) = rule else {
        let tables = tables.view();
        let (mut state, mut at) = (tables.start_at(EntryId(mode.0), input, start), start);
        let mut has_matched = false;
        while at < stop {
            let Symbol { class, len } = tables.symbol_at(input, at);
            (state, at) = (tables.step(state, class), at + len);
            has_matched |= at == end && tables.matches_in(state, input, at, &mut 0).count() > 0;
        }
        // A match without a rule is a pop from an empty stack.
        let (reached, alive) = match has_matched {
            true => (end, ""),
            false => (stop, if stop > start { tables.alive_in(state) } else { "" }),
        };
        let alive = alive.trim_end_matches(|c| c != '\t');
        return Some([0, start, end, reached, alive.bytes().map(usize::from).sum()]);
    };
    (!spec.rule(rule).action.skips).then_some([rule.index() + 1, start, end, 0, 0])
}
