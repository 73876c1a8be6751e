//! Example inputs, each with what the interpreter made of it.

use std::collections::VecDeque;

use super::{Analysis, excerpt};
use crate::automata::walk::Walker;
use crate::automata::{Dfa, Entry, Example, Examples, StateId, quote_input};
use crate::spec::shape::{branches, sample};
use crate::spec::{Closer, Encoding, FENCE, ModeId, Pattern, RuleId, Spec};
use crate::util::hash::Map;

/// What the lexer does at one place of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexed {
    pub mode: ModeId,
    pub input: Vec<u8>,
    /// Above 0 only if it matters what comes before the token.
    pub start: usize,
    pub end: usize,
    /// `None` if no rule matches, or only the default rule.
    pub rule: Option<RuleId>,
}

impl Lexed {
    pub fn token(&self) -> &[u8] {
        &self.input[self.start..self.end]
    }

    /// The input from the token on, with what comes before it and the mode.
    pub fn describe(&self, spec: &Spec) -> String {
        let mut text = excerpt(&self.input[self.start..]);
        if self.start > 0 {
            text += &format!(" after {}", quote_input(&self.input[..self.start]));
        }
        text + &spec.in_mode(self.mode)
    }
}

impl Analysis<'_> {
    /// Lexes one token at `start`, which must not be the end of `input`.
    pub fn lex(&self, mode: ModeId, input: Vec<u8>, start: usize) -> Lexed {
        let found = self.lexer.matches_from(&input, mode, start).next();
        let (rule, end) = found.map_or((None, start), |found| (found.rule, found.end));
        Lexed { mode, input, start, end, rule }
    }

    /// Lexes the example with `after` appended. If a symbol must come before it, prefers one that
    /// is a token of its own, so that the input shows the same when lexed from its start.
    pub(super) fn lex_example(&self, example: &Example, after: &[u8]) -> Lexed {
        let lex = |before: &[u8]| {
            self.lex(example.mode, [before, &example.text, after].concat(), before.len())
        };
        let plain = lex(&example.before);
        if self.is_reached(&plain) {
            return plain;
        }
        let dfa = self.dfa();
        let context = |input| dfa.context_after(Walker { dfa, input }.class_before(input.len()));
        let befores = self.followers[1..].iter();
        let befores = befores.filter(|before| context(before) == context(&example.before));
        befores.map(|before| lex(before)).find(|lexed| self.is_reached(lexed)).unwrap_or(plain)
    }

    /// Whether lexing the input from its beginning leads to a token at `start`, in the same mode.
    pub(super) fn is_reached(&self, lexed: &Lexed) -> bool {
        lexed.start == 0
            || (self.lexer.matches(&lexed.input, lexed.mode))
                .find(|found| found.start >= lexed.start)
                .is_some_and(|found| (found.start, found.mode) == (lexed.start, lexed.mode))
    }

    /// The example, continued as far as it takes for `rule` to win it.
    pub(super) fn completed(&self, rule: RuleId, example: &Example) -> Option<Lexed> {
        let closings = closings(self.spec, rule, &example.text);
        let endings = if closings.is_empty() { self.endings() } else { &closings };
        let mut tries = endings.iter().map(|after| self.lex_example(example, after));
        tries.find(|lexed| lexed.rule == Some(rule))
    }

    /// Lexes the example, after closing the nested or fenced token that it may open.
    pub(super) fn lex_closed(&self, example: &Example) -> Lexed {
        let open = self.lex_example(example, &[]);
        let walker = Walker { dfa: self.dfa(), input: &open.input };
        let longest = walker.matches(open.mode, open.start).last().map(|(rule, _)| rule);
        let opened = longest.filter(|&rule| self.spec.rule(rule).closer.is_some());
        opened.and_then(|rule| self.completed(rule, example)).unwrap_or(open)
    }

    /// The followers that can make a difference to which rule wins.
    pub(super) fn endings(&self) -> &[Vec<u8>] {
        if self.looks_ahead { &self.followers } else { &self.followers[..1] }
    }
}

/// The texts that may end a nested or fenced token with this opener. None for other rules.
pub(super) fn closings(spec: &Spec, rule: RuleId, opener: &[u8]) -> Vec<Vec<u8>> {
    const LONGEST_OPENER: usize = 64;
    match &spec.rule(rule).closer {
        None => Vec::new(),
        Some(Closer::Nested { close, .. }) => vec![close.clone()],
        // The automaton doesn't know where the group lies, so any piece of the opener may be it.
        Some(closer) => {
            let spellings = spellings(closer, spec.encoding);
            let groups = (1..=opener.len().min(LONGEST_OPENER)).flat_map(|len| opener.windows(len));
            let groups = [&[][..]].into_iter().chain(groups.filter(|_| closer.has_fence()));
            let closings =
                groups.flat_map(|group| spellings.iter().map(move |parts| parts.join(group)));
            let is_text = std::str::from_utf8(opener).is_ok();
            closings.filter(|closing| !is_text || std::str::from_utf8(closing).is_ok()).collect()
        }
    }
}

/// Ways to write a closer, each as the texts between its fences. A pattern may have anchors, so it
/// also comes after a line break and after a blank.
fn spellings(closer: &Closer, encoding: Encoding) -> Vec<Vec<Vec<u8>>> {
    match closer {
        Closer::Nested { close, .. } => vec![vec![close.clone()]],
        Closer::Fenced { parts } => vec![parts.clone()],
        Closer::Pattern { pattern, .. } => {
            let spell = |parts: Vec<Pattern>| {
                let symbols = sample(&Pattern::Concat(parts));
                ["", "\n", " ", "a"].map(|before| {
                    let symbols =
                        [before.chars().map(u32::from).collect(), symbols.clone()].concat();
                    symbols
                        .split(|&it| it == FENCE)
                        .map(|part| encoding.encode(part.iter().copied()))
                        .collect()
                })
            };
            branches(pattern).into_iter().flat_map(spell).collect()
        }
    }
}

/// Nothing, a symbol of each class, and a shortest match of each probed `followed_by`.
pub(super) fn followers(dfa: &Dfa) -> Vec<Vec<u8>> {
    let examples = Examples::new(dfa, |_| false);
    let classes = examples.plainest_classes();
    let mut followers = vec![Vec::new()];
    followers.extend(classes.iter().map(|&class| examples.text_of(class)));
    for (index, entry) in dfa.entries.iter().enumerate() {
        let Entry::FollowedBy(_) = entry else { continue };
        let mut seen: Map<_, _> = [(StateId::DEAD, ())].into_iter().collect();
        let mut pending: VecDeque<_> = dfa.starts(index).iter().map(|&at| (at, vec![])).collect();
        while let Some((state, text)) = pending.pop_front() {
            if dfa.verdict(state).may_match() {
                followers.extend((!text.is_empty()).then_some(text));
                break;
            }
            for &class in &classes {
                let next = dfa.next(state, class);
                if seen.insert(next, ()).is_none() {
                    pending.push_back((next, [&text[..], &examples.text_of(class)].concat()));
                }
            }
        }
    }
    followers
}
