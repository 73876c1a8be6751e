//! Tries a difference between the automata on the lexers themselves.

use lexgen_runtime::__private::ActionId;

use super::{Comparison, Difference, Doubt, Side};
use crate::analysis::Analysis;
use crate::analysis::example::closings;
use crate::analysis::sample::Sampler;
use crate::automata::walk::Walker;
use crate::automata::{Example, StateId};
use crate::spec::{Encoding, ModeId, RuleId, SymbolSet};

impl Comparison<'_> {
    /// Makes a whole input of the example on which the lexers differ, or else notes the doubt.
    pub(super) fn confirm(
        &mut self,
        example: &Example,
        winners: [Option<RuleId>; 2],
    ) -> Option<Difference> {
        // With `after`, a mode of the old spec may face several of the new.
        let mut pairs = self.pairing.modes.iter().filter(|modes| modes[0] == example.mode);
        pairs.find_map(|&modes| self.confirm_in(modes, example, winners))
    }

    fn confirm_in(
        &mut self,
        modes: [ModeId; 2],
        example: &Example,
        winners: [Option<RuleId>; 2],
    ) -> Option<Difference> {
        let endings = self.endings(example, winners);
        let lex = |before: &[u8], after: &[u8]| {
            self.lex(modes, &[before, &example.text, after].concat(), before.len())
        };
        let is_real = |difference: &Difference| {
            self.differ(difference, modes)
                && (0..2).all(|side| self.specs[side].is_reached(&difference.sides[side].lexed))
        };
        let letters = self.letters.0.iter().map(|letter| &letter.text);
        let others = letters.filter(|_| !example.before.is_empty());
        for before in [&example.before].into_iter().chain(others) {
            if let Some(real) = endings.iter().map(|after| lex(before, after)).find(is_real) {
                return Some(real);
            }
        }
        if endings.len() > 1 {
            if let Some(real) = self.on_samples(modes, winners).find(is_real) {
                return Some(real);
            }
        }
        let unproved = lex(&example.before, &[]);
        let doubt = match self.differ(&unproved, modes) {
            true => Doubt::Context,
            false if endings.len() > 1 => Doubt::Closer,
            false if self.treats_unmatched_text() => Doubt::Unmatched,
            false => Doubt::Reject,
        };
        self.unreached_modes.extend((doubt == Doubt::Context).then_some(modes));
        self.doubt.get_or_insert((unproved, doubt));
        None
    }

    /// Openers that lead to one state can still ask for different closers, so this tries several.
    fn on_samples(
        &self,
        modes: [ModeId; 2],
        winners: [Option<RuleId>; 2],
    ) -> impl Iterator<Item = Difference> {
        const SAMPLES: usize = 32;
        let samples = |side: usize| {
            let sampler = Sampler::new(self.specs[side], &modes[side..=side]).ok()?;
            Some(sampler.of_rule(winners[side]?, SAMPLES, 0))
        };
        let mut samples: Vec<_> = (0..2).filter_map(samples).flatten().collect();
        samples.retain(|sample| {
            std::str::from_utf8(&sample.input).is_ok()
                && (!self.only_ascii || sample.input.is_ascii())
        });
        samples.sort_by_key(|sample| sample.input.len());
        samples.into_iter().map(move |sample| self.lex(modes, &sample.input, sample.start))
    }

    pub(super) fn lex(&self, modes: [ModeId; 2], input: &[u8], start: usize) -> Difference {
        let side = |side: usize| Side::new(self.specs[side], modes[side], input.to_vec(), start);
        Difference { sides: [0, 1].map(side) }
    }

    /// What to put after an example: nothing, or text that may close its token.
    fn endings(&self, example: &Example, winners: [Option<RuleId>; 2]) -> Vec<Vec<u8>> {
        let closing =
            |side: usize| Some(closings(self.specs[side].spec, winners[side]?, &example.text));
        let closings: Vec<_> = (0..2).filter_map(closing).flatten().collect();
        let nested = closings.iter().map(|closing| [&example.text[..], closing, closing].concat());
        let is_text = self.specs.iter().any(|side| side.spec.encoding == Encoding::Text);
        let endings = [Vec::new()].into_iter().chain(closings.iter().cloned()).chain(nested);
        endings.filter(|ending| !is_text || std::str::from_utf8(ending).is_ok()).collect()
    }

    pub(super) fn differ(
        &self,
        Difference { sides: [old, new] }: &Difference,
        modes: [ModeId; 2],
    ) -> bool {
        if (old.lexed.rule, new.lexed.rule) == (None, None) {
            return old.lexed.end != new.lexed.end
                && (self.treats_unmatched_text() || !self.skips_whole_characters(modes));
        }
        let is_alike = |(old, new): ((_, usize), (_, usize))| {
            old.1 == new.1 && self.pairing.act_alike(old.0, new.0)
        };
        old.runners_up.len() != new.runners_up.len() || !old.tries().zip(new.tries()).all(is_alike)
    }

    /// Whether a spec for bytes that can't match a character's first byte is sure to pass over
    /// the others too. It then agrees with a spec for text that passes over the character.
    pub(super) fn skips_whole_characters(&self, modes: [ModeId; 2]) -> bool {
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

impl Side {
    fn new(analysis: &Analysis, mode: ModeId, input: Vec<u8>, start: usize) -> Self {
        let (spec, lexed) = (analysis.spec, analysis.lex(mode, input, start));
        let walker = Walker { dfa: analysis.dfa(), input: &lexed.input };
        let mut matches: Vec<_> = walker.matches(mode, start).collect();
        matches.retain(|&(rule, _)| !spec.rule(rule).is_default);
        matches.sort_by_key(|&(_, end)| std::cmp::Reverse(end));
        let tables = analysis.lexer.tables.view();
        let cut = |(rule, end): (RuleId, _)| {
            (rule, tables.cut(ActionId(rule.0 + 1), &lexed.input, start, end))
        };
        let rejected = matches.windows(2).take_while(|pair| spec.rule(pair[0].0).action.may_reject);
        Self { runners_up: rejected.map(|pair| cut(pair[1])).collect(), lexed }
    }

    fn tries(&self) -> impl Iterator<Item = (Option<RuleId>, usize)> {
        let runners_up = self.runners_up.iter().map(|&(rule, end)| (Some(rule), end));
        [(self.lexed.rule, self.lexed.end)].into_iter().chain(runners_up)
    }
}
