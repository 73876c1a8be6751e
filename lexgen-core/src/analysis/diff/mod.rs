//! Proves that two specs match alike, or finds a shortest input on which they don't.
//!
//! If both take the same first token from every input, in every mode and after every symbol, they
//! take the same tokens throughout. So only first tokens are searched.

mod pairing;

pub use pairing::{Guess, Language, Pairing};

use super::exact::{Choice, Letters, Machine, Search};
use super::example::closings;
use super::walk::Walker;
use super::{Analysis, Lexed};
use crate::automata::{Example, Examples, StateId};
use crate::diagnostic::Diagnostic;
use crate::spec::{Closer, Encoding, ModeId, RuleId, SymbolSet};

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
    let mut comparison =
        Comparison { specs, pairing, machines: &machines, letters: &letters, doubt: None };
    let mut found = comparison.search(vec![None], usize::MAX)?;
    if machines.iter().any(|machine| machine.dfa.context_count() > 1) {
        let shortest = found.as_ref().map_or(usize::MAX, Difference::len);
        let befores = (0..letters.0.len()).map(Some).collect();
        found = comparison.search(befores, shortest)?.or(found);
    }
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
    doubt: Option<(Difference, Doubt)>,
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
            let [old, new] = search.at_end(node).map(|scan| scan.choices);
            if old.len() == new.len() && old.iter().zip(&new).all(|pair| self.agree(pair)) {
                continue;
            }
            tries += 1;
            let winners = [old, new].map(|choices| choices.first().and_then(|choice| choice.rule));
            if let Some(difference) = self.confirm(&search.example(node), winners)
                && difference.len() < limit
            {
                return Ok(Some(difference));
            }
        }
        Ok(None)
    }

    fn agree(&self, (old, new): (&Choice, &Choice)) -> bool {
        (old.end, old.uncut_end) == (new.end, new.uncut_end)
            && self.pairing.act_alike(old.rule, new.rule)
            && old.rule.zip(new.rule).is_none_or(|(old, new)| self.close_alike([old, new]))
    }

    fn close_alike(&self, rules: [RuleId; 2]) -> bool {
        let [old, new] = [0, 1].map(|side| self.specs[side].spec.rule(rules[side]));
        // A fence repeats a group, and equal languages can have their groups in different places.
        let repeats_group =
            matches!(&old.closer, Some(Closer::Fenced { parts }) if parts.len() > 1);
        old.closer == new.closer && (!repeats_group || old.pattern == new.pattern)
    }

    /// Makes a whole input of the example on which the lexers differ, or else notes the doubt.
    fn confirm(&mut self, example: &Example, winners: [Option<RuleId>; 2]) -> Option<Difference> {
        let modes = *self.pairing.modes.iter().find(|modes| modes[0] == example.mode)?;
        let endings = self.endings(example, winners);
        let lex = |before: &[u8], after: &[u8]| Difference {
            sides: [0, 1].map(|side| {
                let input = [before, &example.text, after].concat();
                Side::new(self.specs[side], modes[side], input, before.len())
            }),
        };
        let is_real = |difference: &Difference| {
            self.differ(difference, modes)
                && (0..2).all(|side| self.specs[side].is_reached(&difference.sides[side].lexed))
        };
        for before in self.beginnings(example) {
            if let Some(real) = endings.iter().map(|after| lex(&before, after)).find(is_real) {
                return Some(real);
            }
        }
        let unproved = lex(&example.before, &[]);
        let doubt = match self.differ(&unproved, modes) {
            true => Doubt::Context,
            false if endings.len() > 1 => Doubt::Closer,
            false => Doubt::Reject,
        };
        self.doubt.get_or_insert((unproved, doubt));
        None
    }

    /// What to put before an example that doesn't start the input: a letter, or a longer token.
    fn beginnings(&self, example: &Example) -> Vec<Vec<u8>> {
        const MOST_TOKENS: usize = 200;
        if example.before.is_empty() {
            return vec![Vec::new()];
        }
        let letters = self.letters.0.iter().map(|letter| letter.text.clone());
        let examples = Examples::new(self.specs[0].dfa(), |mode| mode == example.mode);
        let tokens = examples.order.iter().filter_map(|&state| examples.reaching(state));
        let tokens =
            tokens.map(|token| token.text).filter(|text| text.len() > 1 && text.is_ascii());
        letters.chain(tokens.take(MOST_TOKENS)).collect()
    }

    /// What to put after an example: nothing, or text that may close its token.
    fn endings(&self, example: &Example, winners: [Option<RuleId>; 2]) -> Vec<Vec<u8>> {
        let closing =
            |side: usize| Some(closings(self.specs[side].spec, winners[side]?, &example.text));
        let closings: Vec<_> = (0..2).filter_map(closing).flatten().collect();
        let nested = closings.iter().map(|closing| [&example.text[..], closing, closing].concat());
        let is_text = self.specs.iter().any(|side| side.spec.encoding == Encoding::Text);
        let endings = [Vec::new()].into_iter().chain(closings.iter().cloned()).chain(nested);
        endings.filter(|ending| !is_text || str::from_utf8(ending).is_ok()).collect()
    }

    fn differ(&self, Difference { sides: [old, new] }: &Difference, modes: [ModeId; 2]) -> bool {
        if (old.lexed.rule, new.lexed.rule) == (None, None) {
            return old.lexed.end != new.lexed.end && !self.skips_whole_characters(modes);
        }
        let is_alike = |(old, new): ((_, usize), (_, usize))| {
            old.1 == new.1 && self.pairing.act_alike(old.0, new.0)
        };
        old.runners_up.len() != new.runners_up.len() || !old.tries().zip(new.tries()).all(is_alike)
    }

    /// Whether a spec for bytes that can't match a character's first byte is sure to pass over
    /// the others too. It then agrees with a spec for text that passes over the character.
    fn skips_whole_characters(&self, modes: [ModeId; 2]) -> bool {
        let reads_bytes = |side: &usize| self.specs[*side].spec.encoding == Encoding::Bytes;
        (0..2).filter(reads_bytes).all(|side| {
            let (spec, dfa) = (self.specs[side].spec, self.specs[side].dfa());
            let is_hopeless = |state: StateId| {
                let mut rules = dfa.verdict(state).lists().iter().flatten();
                dfa.targets(state).is_empty() && rules.all(|&rule| spec.rule(rule).is_default)
            };
            let later_bytes = dfa.alphabet.classes_in(&SymbolSet::range(0x80, 0xBF));
            let mut starts = dfa.starts(modes[side].index()).iter();
            starts
                .all(|&start| later_bytes.iter().all(|&class| is_hopeless(dfa.next(start, class))))
        })
    }
}

impl Difference {
    fn len(&self) -> usize {
        self.sides[0].lexed.input.len()
    }
}

impl Side {
    fn new(analysis: &Analysis, mode: ModeId, input: Vec<u8>, start: usize) -> Self {
        let (spec, lexed) = (analysis.spec, analysis.lex(mode, input, start));
        let walker = Walker { dfa: analysis.dfa(), input: &lexed.input };
        let mut matches: Vec<_> = walker.matches(mode, start).collect();
        matches.retain(|&(rule, _)| !spec.rule(rule).is_default);
        matches.sort_by_key(|&(_, end)| std::cmp::Reverse(end));
        let tables = analysis.lexer.tables.view();
        let cut =
            |(rule, end): (RuleId, _)| (rule, tables.cut(rule.0 + 1, &lexed.input, start, end));
        let rejected = matches.windows(2).take_while(|pair| spec.rule(pair[0].0).action.may_reject);
        Self { runners_up: rejected.map(|pair| cut(pair[1])).collect(), lexed }
    }

    fn tries(&self) -> impl Iterator<Item = (Option<RuleId>, usize)> {
        let runners_up = self.runners_up.iter().map(|&(rule, end)| (Some(rule), end));
        [(self.lexed.rule, self.lexed.end)].into_iter().chain(runners_up)
    }
}
