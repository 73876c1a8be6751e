//! Proves that two specs match alike, or finds a shortest input on which they don't.
//!
//! If both take the same first token from every input, in every mode and after every symbol, they
//! take the same tokens throughout. So only first tokens are searched.

mod confirm;
mod pairing;
mod unmatched;

pub use pairing::{Guess, Language, Pairing};

use std::collections::BTreeSet;

use super::exact::{Choice, Letters, Machine, Scan, Search, find_later_token};
use super::{Analysis, Lexed};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Closer, ModeId, Rule, RuleId};

/// How many differences in the automata are tried on the lexers before giving up.
const MOST_TRIES: usize = 64;

pub enum Answer {
    Alike,
    Different(Difference),
    /// All paired modes match alike, but some mode has no partner.
    DifferentModes,
    /// The automata differ on this input, but no input was found that shows it in the tokens.
    Undecided(Difference, Doubt),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// A token may never start after that symbol.
    Context,
    /// Nested or fenced tokens are closed in different ways.
    Closer,
    /// What is tried after a REJECT may differ.
    Reject,
    /// A fallback, or a longer error, may take what a rule of the other spec does.
    Unmatched,
}

/// What the old and the new spec do with one input.
pub struct Difference {
    pub sides: [Side; 2],
}

pub struct Side {
    pub lexed: Lexed,
    /// The rules and token ends that come next, as long as the actions reject.
    pub runners_up: Vec<(RuleId, usize)>,
}

/// Compares the old and the new spec. Fails only past a size limit.
pub fn compare(
    specs: [&Analysis; 2],
    pairing: &Pairing,
    only_ascii: bool,
) -> Result<Answer, Diagnostic> {
    let [old, new] = specs.map(|side| Machine::with_cuts(side.spec, side.dfa()));
    let machines = [old?, new?];
    let letters = Letters::new(&machines, only_ascii);
    let mut comparison = Comparison {
        specs,
        pairing,
        machines: &machines,
        letters: &letters,
        only_ascii,
        doubt: None,
        unreached_modes: BTreeSet::new(),
    };
    let mut found = comparison.search(vec![None], usize::MAX)?;
    if machines.iter().any(|machine| machine.dfa.context_count() > 1) {
        let shortest = found.as_ref().map_or(usize::MAX, Difference::len);
        let befores = (0..letters.0.len()).map(Some).collect();
        found = comparison.search(befores, shortest)?.or(found);
        found = comparison.search_later_tokens(found.as_ref()).or(found);
    }
    found = found.into_iter().chain(comparison.search_unmatched()).min_by_key(Difference::len);
    Ok(match (found, comparison.doubt) {
        (Some(difference), _) => Answer::Different(difference),
        _ if pairing.lone_modes.iter().any(|modes| !modes.is_empty()) => Answer::DifferentModes,
        (None, Some((difference, doubt))) => Answer::Undecided(difference, doubt),
        (None, None) => Answer::Alike,
    })
}

struct Comparison<'a> {
    specs: [&'a Analysis<'a>; 2],
    pairing: &'a Pairing<'a>,
    machines: &'a [Machine<'a>; 2],
    letters: &'a Letters<2>,
    only_ascii: bool,
    doubt: Option<(Difference, Doubt)>,
    /// Where the specs differ after a symbol, but no token was seen to start there.
    unreached_modes: BTreeSet<[ModeId; 2]>,
}

impl Comparison<'_> {
    /// Looks for a difference on fewer than `limit` bytes, after one of the letters `befores`.
    fn search(
        &mut self,
        befores: Vec<Option<usize>>,
        limit: usize,
    ) -> Result<Option<Difference>, Diagnostic> {
        let mut search = Search::new(self.machines, self.letters);
        for &modes in &self.pairing.modes {
            let whole_character = self.skips_whole_characters(modes);
            befores.iter().for_each(|&before| search.start(modes, before, whole_character));
        }
        let mut tries = 0;
        while let Some(node) = search.advance()?.filter(|_| tries < MOST_TRIES) {
            if limit < usize::MAX && search.example(node).text.len() + 1 >= limit {
                break;
            }
            let Some(winners) = self.disagreement(search.at_end(node)) else { continue };
            tries += 1;
            if let Some(difference) = self.confirm(&search.example(node), winners) {
                if difference.len() < limit {
                    return Ok(Some(difference));
                }
            }
        }
        Ok(None)
    }

    /// A difference that one symbol before it couldn't show may need a longer way there.
    fn search_later_tokens(&mut self, known: Option<&Difference>) -> Option<Difference> {
        let start = |&modes: &[ModeId; 2]| (modes, self.skips_whole_characters(modes));
        let starts: Vec<_> = self.unreached_modes.iter().map(start).collect();
        if starts.is_empty() {
            return None;
        }
        let limit = known.map_or(usize::MAX, Difference::len);
        let found =
            find_later_token(self.machines, self.letters, &starts, limit, |example, scans| {
                self.confirm(example, self.disagreement(scans)?)
            });
        // That search has seen every input, unless tokens can start where it doesn't look.
        let is_plain = |rule: &Rule| {
            rule.closer.is_none() && rule.trailing_context.is_none() && !rule.action.may_reject
        };
        let mut specs = self.specs.iter().map(|side| side.spec);
        if matches!(found, Ok(None))
            && specs.all(|spec| spec.modes.len() == 1 && spec.rules.iter().all(is_plain))
        {
            self.doubt = None;
        }
        found.ok().flatten()
    }

    /// The winners of two finished scans, unless the scans come to the same.
    fn disagreement(&self, scans: [Scan; 2]) -> Option<[Option<RuleId>; 2]> {
        let [old, new] = scans.map(|scan| scan.choices);
        let agree = old.len() == new.len() && old.iter().zip(&new).all(|pair| self.agree(pair));
        (!agree).then(|| [old, new].map(|choices| choices.first().and_then(|choice| choice.rule)))
    }

    fn agree(&self, (old, new): (&Choice, &Choice)) -> bool {
        (old.end, old.uncut_end) == (new.end, new.uncut_end)
            && self.pairing.act_alike(old.rule, new.rule)
            && old.rule.zip(new.rule).is_none_or(|(old, new)| self.close_alike([old, new]))
    }

    fn close_alike(&self, rules: [RuleId; 2]) -> bool {
        let [old, new] = [0, 1].map(|side| self.specs[side].spec.rule(rules[side]));
        // A fence repeats a group, and equal languages can have their groups in different places.
        let repeats_group = old.closer.as_ref().is_some_and(Closer::has_fence);
        old.closer == new.closer && (!repeats_group || old.pattern == new.pattern)
    }
}

impl Difference {
    fn len(&self) -> usize {
        self.sides[0].lexed.input.len()
    }
}
