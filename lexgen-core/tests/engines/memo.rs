//! The failure memo changes no match, survives any cutting of the input, and keeps the work linear.

use lexgen_core::__private::interpreter::{Interpreter, Match};
use lexgen_core::__private::spec::ModeId;
use lexgen_runtime::__private::{Attempt, Cursor, EntryId, Failure, Input, Memo};

use crate::inputs::{Inputs, shown};
use crate::random::{Random, seeds};
use crate::specs::{RuleText, SpecText, generated};
use crate::twins::Decoded;
use crate::twins::dfa::Walker;

#[test]
fn far_back_ups_give_the_matches_of_the_naive_walk() {
    let mut far = 0;
    for seed in seeds(100) {
        let (text, interpreter, input) = case(seed);
        let walker = Walker::new(interpreter.compiled.dfa.clone());
        let decoded = Decoded::new(interpreter.spec.encoding, &input);
        for found in interpreter.matches(&input, ModeId(0)) {
            let at = decoded.offsets.binary_search(&found.start).unwrap();
            let walk = walker.walk(&decoded, found.mode, at);
            let end = walk.best.map_or(at + 1, |(_, end)| end);
            // A pop from an empty stack has no rule.
            let pops = |rule| interpreter.spec.rule(rule).action.mode_change.is_some();
            let rule = walk.best.map(|best| best.0).filter(|&r| found.rule.is_some() || !pops(r));
            let (end, stop) = (decoded.offsets[end], decoded.offsets[walk.reached]);
            assert_eq!(found, Match { rule, end, stop, ..found }, "{} in {text}", shown(&input));
            far += usize::from(stop > end + 32);
        }
    }
    assert!(far > 1_000, "only {far} matches backed up far");
}

#[test]
fn any_cutting_of_the_input_gives_the_same_matches() {
    for seed in seeds(100) {
        let (text, interpreter, input) = case(seed);
        let whole: Vec<_> = interpreter.matches(&input, ModeId(0)).collect();
        for longest in [1, 7, 90] {
            let cut = in_pieces(&interpreter, &input, longest, &mut Random::new(seed));
            assert_eq!(cut, whole, "pieces of up to {longest} of {} in {text}", shown(&input));
        }
    }
}

#[test]
fn work_is_linear() {
    let spec = |rules: &[&str]| {
        SpecText::new("written", false, rules.iter().copied().map(RuleText::regex).collect())
    };
    for (rules, period) in [
        (&["x", "x+y"][..], "x"),
        (&["x+y"], "x"),
        (&["(xxx)+y", "(xxxxx)+z", "x"], "x"),
        (&[r"/\*([^*]|\*+[^*/])*\*+/", "[/* ]"], "/* "),
        (&["<!(?s:.)*?!>", "."], "<!é"),
        (&["x+$", r"x+\b", "x"], "x"),
    ] {
        assert_linear(&spec(rules), format!("{}_", period.repeat(5_000)).as_bytes());
    }
    for seed in seeds(40) {
        let text = generated::of_family(generated::far_back_ups, seed);
        assert_linear(&text, &Inputs::new(&text.spec(), seed).text(5_000, 5_000));
    }
}

/// Each state may fail once at each position, after a failure too short to be remembered.
fn assert_linear(text: &SpecText, input: &[u8]) {
    let interpreter = Interpreter::new(text.spec()).unwrap();
    let tables = &interpreter.tables.view();
    let memo = &mut Memo::<Vec<Failure>>::default();
    let (mut start, mut steps_left) = (0, input.len() * (tables.states + 33));
    while start < input.len() {
        let mut attempt =
            Attempt::new(tables, memo, input, start, tables.start_at(EntryId(0), input, start));
        let end =
            attempt.resume(tables, memo, Input { bytes: input, is_complete: true }).unwrap().end;
        steps_left = (steps_left.checked_sub(attempt.position() - start))
            .unwrap_or_else(|| panic!("too many steps by byte {start} in {text}"));
        start = end;
    }
}

fn case(seed: u64) -> (SpecText, Interpreter, Vec<u8>) {
    let family = if seed % 4 == 0 { generated::free } else { generated::far_back_ups };
    let text = generated::of_family(family, seed);
    let interpreter = Interpreter::new(text.spec()).unwrap();
    let input = Inputs::new(&interpreter.spec, seed).text(400, 150);
    (text, interpreter, input)
}

/// Feeds up to `longest` symbols at a time, and now and then drops input that is done with.
pub fn in_pieces(
    interpreter: &Interpreter,
    input: &[u8],
    longest: usize,
    random: &mut Random,
) -> Vec<Match> {
    let offsets = Decoded::new(interpreter.spec.encoding, input).offsets;
    let (mut cursor, mut matches) = (Cursor::default(), Vec::new());
    let (engine, effects) = (&interpreter.engine(), &interpreter.effects);
    let (mut dropped, mut fed) = (0, 0);
    while fed < offsets.len() {
        fed += random.within(0..=longest);
        let buffer = &input[dropped..offsets[fed.min(offsets.len() - 1)]];
        let piece = Input { bytes: buffer, is_complete: fed >= offsets.len() };
        while let Some(found) = cursor.advance(engine, effects, piece).map(Match::from) {
            let [start, end, stop] = [found.start, found.end, found.stop].map(|at| at + dropped);
            matches.push(Match { start, end, stop, ..found });
        }
        let at = offsets.binary_search(&(dropped + cursor.at)).unwrap();
        if at > 0 && random.one_in(2) {
            cursor.shift(engine, buffer, offsets[at - 1] - dropped);
            dropped = offsets[at - 1];
        }
    }
    matches
}
