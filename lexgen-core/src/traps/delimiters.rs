//! Strings and comments that can run past their own closer.
//!
//! There are three ways. The body takes the closer, as in `".*"`. It takes a backslash both alone
//! and as an escape, as in `"(\\.|[^"])*"`. Or it takes the closer's first character together with
//! the next, as `\*[^/]` does in `**/`.

use super::{Finder, Suspicion, at_start};
use crate::automata::quote_input;
use crate::spec::shape::{branches, loops, sample};
use crate::spec::{Lint, ModeId, Pattern, RuleId};

const BRACKETS: [[u8; 2]; 4] = [*b"()", *b"[]", *b"{}", *b"<>"];

struct Delimiters {
    open: Vec<u8>,
    close: Vec<u8>,
}

impl Finder<'_> {
    pub(super) fn greedy_delimiters(&mut self) {
        for id in self.spec.rule_ids() {
            let rule = self.spec.rule(id);
            // With an anchor or a condition, the rule says itself where it ends.
            let is_anchor = |node: &Pattern| matches!(node, Pattern::Ahead(_));
            let is_free = rule.followed_by.is_none()
                && rule.trailing_context.is_none()
                && rule.closer.is_none();
            if !is_free || !is_body(&rule.pattern) || rule.pattern.nodes().any(is_anchor) {
                continue;
            }
            let found = branches(&rule.pattern).iter().find_map(|parts| {
                let delimiters = self.delimiters(parts)?;
                rule.modes.iter().take(4).find_map(|&mode| self.runs_on(id, mode, &delimiters))
            });
            found.into_iter().for_each(|found| self.report(found));
        }
    }

    /// The text on either side of the body, if the two belong together as quotes or brackets do.
    fn delimiters(&self, parts: &[Pattern]) -> Option<Delimiters> {
        let (first, last) = (parts.iter().position(is_body)?, parts.iter().rposition(is_body)?);
        let text = |parts: &[Pattern]| self.spec.encoding.encode(parts.iter().flat_map(sample));
        let (open, close) = (text(&parts[..first]), text(&parts[last + 1..]));
        let is_mark = |byte: &&u8| byte.is_ascii_punctuation() || !byte.is_ascii();
        let closing = *close.iter().rfind(is_mark)?;
        let pairs = |&opening: &u8| opening == closing || BRACKETS.contains(&[opening, closing]);
        open.iter().any(pairs).then_some(Delimiters { open, close })
    }

    fn runs_on(
        &self,
        rule: RuleId,
        mode: ModeId,
        Delimiters { open, close }: &Delimiters,
    ) -> Option<Suspicion> {
        let token = |inside: &[u8]| [open, inside, close].concat();
        let takes = |text: &[u8]| self.winner(mode, text) == Some((rule, text.len()));
        let second = [&b" x "[..], &token(b"b")].concat();
        let with_second = |first: &[u8]| {
            let both = [first, &second].concat();
            let (winner, end) = self.winner(mode, &both)?;
            (winner == rule && end > first.len() + " x ".len()).then(|| both[..end].to_vec())
        };
        let shown = quote_input(close);
        let ambiguous = |inside: &[u8]| {
            Some(token(inside)).filter(|it| takes(it)).and_then(|it| with_second(&it))
        };
        // The closer, straight after a piece of itself.
        let overlapping =
            (1..close.len()).flat_map(|len| [1, 2].map(|times| close[..len].repeat(times)));
        let overlapping =
            overlapping.map(|piece| token(&[b"a", &piece[..]].concat())).filter(|text| {
                text[open.len()..].windows(close.len()).position(|it| it == close)
                    == Some(text.len() - open.len() - close.len())
            });
        let (text, help) = if let Some(text) = ambiguous(b"a") {
            (text, format!("the longest match wins, so keep the repeat from matching {shown}"))
        } else if let Some(text) = ambiguous(br"a\\").or_else(|| ambiguous(br"a\")) {
            (text, "take the backslash out of the class of plain characters, so that it can only start an escape".to_owned())
        } else {
            let mut others = overlapping
                .filter(|_| takes(&token(b"a")))
                .chain(Some(token(b"")).filter(|it| takes(it)));
            let help = match &close[..] {
                b"*/" => r"write the comment as `/\*([^*]|\*+[^*/])*\*+/`".to_owned(),
                _ => format!(
                    "the body must stop at every {shown}, also at one that follows a part of it"
                ),
            };
            (others.find_map(|first| with_second(&first))?, help)
        };
        let example = at_start(mode, text);
        let predicate =
            format!("runs across its closing {shown}: {} is one token", self.show(&example));
        Some(Suspicion { lint: Lint::GreedyDelimiter, rule, other: None, example, predicate, help })
    }
}

/// Whether it repeats something that takes any text, such as words with blanks between them.
fn is_body(pattern: &Pattern) -> bool {
    let takes_text = |node: &Pattern| matches!(node, Pattern::Set(set) if set.contains(b'x'.into()) && set.contains(b' '.into()));
    loops(pattern).any(|body| body.nodes().any(takes_text))
}
