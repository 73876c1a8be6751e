//! Searches inputs of several tokens, for what can only happen after another token.
//!
//! Where a token ends is known only once the lexer has read past it. So the search guesses each
//! end, and keeps that token's scan running beside the later ones until the guess is borne out.

use std::collections::VecDeque;

use super::letters::Letter;
use super::machine::Mark;
use super::search::{HERE, at_end, read, start};
use super::{Letters, Machine, Scan};
use crate::automata::Example;
use crate::spec::ModeId;
use crate::util::hash::Map;

/// How many steps to take, and places to remember, before giving up.
const MOST_STEPS: usize = 1_000_000;
const MOST_PLACES: usize = 100_000;

pub struct GaveUp;

const GUESSED_END: Mark = 0;
const ELSEWHERE: Mark = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Place<const N: usize> {
    /// The first machine's scans of earlier tokens, which must end at [`GUESSED_END`].
    earlier: Vec<Scan>,
    scans: [Scan; N],
    /// The scans of a token that would start here.
    fresh: [Scan; N],
}

/// Offers `accept` the last token of ever longer inputs below `limit` bytes, with its final scans.
/// Each start is the machines' modes, and whether bytes are passed over by the character.
pub fn find_later_token<T, const N: usize>(
    machines: &[Machine; N],
    letters: &Letters<N>,
    starts: &[([ModeId; N], bool)],
    limit: usize,
    mut accept: impl FnMut(&Example, [Scan; N]) -> Option<T>,
) -> Result<Option<T>, GaveUp> {
    let mut pending = VecDeque::new();
    for &(modes, whole_character) in starts {
        let scans = start(machines, modes, None, whole_character);
        let example = Example { mode: modes[0], before: Vec::new(), text: Vec::new() };
        let place = Place { earlier: Vec::new(), fresh: scans.clone(), scans };
        pending.push_back((place, example, modes, whole_character));
    }
    let mut seen = Map::default();
    for _ in 0..MOST_STEPS / letters.0.len() {
        if seen.len() > MOST_PLACES {
            break;
        }
        let Some((place, example, modes, whole_character)) = pending.pop_front() else {
            return Ok(None);
        };
        for letter in &letters.0 {
            if example.before.len() + example.text.len() + letter.text.len() >= limit {
                continue;
            }
            for ends_token in [false, true].into_iter().take(1 + example.text.len().min(1)) {
                let fresh = start(machines, modes, Some(letter), whole_character);
                let Some(next) = place.after(machines, letter, ends_token, fresh) else { continue };
                if seen.insert(next.clone(), ()).is_some() {
                    continue;
                }
                let mut example = example.clone();
                if ends_token {
                    example.before.append(&mut example.text);
                }
                example.text.extend(&letter.text);
                if next.can_end(&machines[0]) {
                    if let Some(found) = accept(&example, at_end(machines, next.scans.clone())) {
                        return Ok(Some(found));
                    }
                }
                pending.push_back((next, example, modes, whole_character));
            }
        }
    }
    Err(GaveUp)
}

impl<const N: usize> Place<N> {
    /// `None` if the letter shows that a guess was wrong.
    fn after(
        &self,
        machines: &[Machine; N],
        letter: &Letter<N>,
        ends_token: bool,
        fresh: [Scan; N],
    ) -> Option<Self> {
        let older = self.earlier.iter().map(|scan| (scan.clone(), ELSEWHERE));
        let ended = ends_token.then(|| {
            let mut scan = self.scans[0].clone();
            scan.marks().for_each(|mark| *mark = ELSEWHERE);
            (scan, GUESSED_END)
        });
        let mut earlier = Vec::new();
        for (mut scan, here) in older.chain(ended) {
            machines[0].read_character(&mut scan, &letter.classes[0], HERE);
            for mark in scan.marks().filter(|mark| **mark >= HERE) {
                *mark = if *mark == HERE { here } else { ELSEWHERE };
            }
            if scan.is_over() {
                ends_as_guessed(&machines[0], &scan).then_some(())?;
            } else if !earlier.contains(&scan) {
                scan.marks().find(|mark| **mark == GUESSED_END)?;
                earlier.push(scan);
            }
        }
        let mut scans = if ends_token { &self.fresh } else { &self.scans }.clone();
        read(machines, &mut scans, letter, &mut Vec::new());
        Some(Self { earlier, scans, fresh })
    }

    fn can_end(&self, machine: &Machine) -> bool {
        self.earlier.iter().cloned().all(|mut scan| {
            machine.read_character(&mut scan, &[machine.dfa.alphabet.edge()], HERE);
            ends_as_guessed(machine, &scan)
        })
    }
}

/// Also asks that the next token really starts there, and in the same mode.
fn ends_as_guessed(machine: &Machine, scan: &Scan) -> bool {
    scan.choices.first().is_some_and(|choice| {
        let rule = choice.rule.map(|rule| machine.spec.rule(rule));
        choice.end == GUESSED_END
            && rule.is_none_or(|rule| rule.action.mode_change.is_none() && rule.closer.is_none())
    })
}
