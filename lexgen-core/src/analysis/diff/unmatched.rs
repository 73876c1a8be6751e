//! Differences in what becomes of text that no rule matches, and of a byte order mark.
//!
//! The automata don't show these, so each way to fail is tried on the lexers: every state, and then
//! up to two more symbols.

use super::{Comparison, Difference, Doubt};
use crate::automata::Examples;
use crate::spec::Recovery;

const MOST_TRIES: usize = 200_000;

impl Comparison<'_> {
    pub(super) fn treats_unmatched_text(&self) -> bool {
        let specs = self.specs.map(|side| side.spec);
        specs.iter().any(|spec| {
            spec.recovery != Recovery::Symbol || spec.rules.iter().any(|it| it.is_fallback)
        })
    }

    pub(super) fn search_unmatched(&mut self) -> Option<Difference> {
        let modes = self.pairing.modes[0];
        if self.specs[0].spec.skips_bom != self.specs[1].spec.skips_bom && !self.only_ascii {
            let letters =
                self.letters.0.iter().map(|letter| [b"\xEF\xBB\xBF", &letter.text[..]].concat());
            let mut tries = letters.map(|input| self.lex(modes, &input, 0));
            return tries.clone().find(|it| self.differ(it, modes)).or(tries.next());
        }
        if !self.treats_unmatched_text() {
            return None;
        }
        let letters: Vec<_> = self.letters.0.iter().map(|letter| &letter.text[..]).collect();
        let mut tries = 0;
        for lasts in [&[&b""[..]][..], &letters] {
            for (&modes, side) in
                self.pairing.modes.iter().flat_map(|modes| [(modes, 0), (modes, 1)])
            {
                let (spec, dfa) = (self.specs[side].spec, self.specs[side].dfa());
                let examples = Examples::new(dfa, |mode| mode == modes[side]);
                let open =
                    examples.order.iter().filter(|&&state| dfa.sure_winner(spec, state).is_none());
                // A mode without rules has no state, and yet its text goes somewhere.
                let heads = open
                    .filter_map(|&state| examples.reaching(state))
                    .filter(|it| it.before.is_empty());
                for head in [Vec::new()].into_iter().chain(heads.map(|example| example.text)) {
                    for ending in letters
                        .iter()
                        .flat_map(|next| lasts.iter().map(move |last| [*next, last].concat()))
                    {
                        let difference = self.lex(modes, &[&head[..], &ending].concat(), 0);
                        if self.differ(&difference, modes) {
                            return Some(difference);
                        }
                        tries += 1;
                        if tries == MOST_TRIES {
                            let is_alike = self.specs[0].lexer.spec.recovery
                                == self.specs[1].lexer.spec.recovery;
                            self.doubt = self
                                .doubt
                                .take()
                                .or((!is_alike).then_some((difference, Doubt::Unmatched)));
                            return None;
                        }
                    }
                }
            }
        }
        None
    }
}
