//! A matcher on `regex-automata`, which reads the patterns' text for itself.

use lexgen_core::__private::spec::{ModeId, RuleKind, Spec};
use lexgen_core::__private::syntax::regex::Case;
use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::{self, Ast};

use super::{Best, Decoded, best};
use crate::specs::{RuleText, SpecText};

pub struct Oracle(Vec<Rule>);

struct Rule {
    pattern: Regex,
    conditions: Vec<(String, Regex)>,
}

struct Regex(PikeVM, std::cell::RefCell<Cache>);

impl Oracle {
    pub fn new(text: &SpecText) -> Self {
        let rule = |rule: &RuleText| {
            let regex = |pattern: &str| Regex::new(pattern, rule.case, text.is_bytes);
            let condition = |(name, pattern): &(String, String)| (name.clone(), regex(pattern));
            Rule {
                pattern: match rule.kind {
                    RuleKind::Token => regex(&regex_syntax::escape(&rule.pattern)),
                    _ => regex(&rule.pattern),
                },
                conditions: rule.conditions.iter().map(condition).collect(),
            }
        };
        Self(text.rules.iter().map(rule).collect())
    }

    pub fn best(&self, spec: &Spec, input: &Decoded, mode: ModeId, start: usize) -> Best {
        best(spec, mode, |rule| {
            let end = self.0[rule.index()].offer(input.bytes, input.offsets[start])?;
            Some(input.offsets.binary_search(&end).unwrap())
        })
    }
}

impl Rule {
    fn offer(&self, input: &[u8], start: usize) -> Option<usize> {
        let holds = |(name, regex): &(String, Regex), end| match name.as_str() {
            "and" => regex.end(input, start, end) == Some(end),
            "except" => regex.end(input, start, end) != Some(end),
            "followed_by" => regex.end(input, end, input.len()).is_some(),
            "not_followed_by" => regex.end(input, end, input.len()).is_none(),
            _ => panic!("unknown option `{name}`"),
        };
        let mut limit = input.len();
        loop {
            let end = self.pattern.end(input, start, limit).filter(|&end| end > start)?;
            if self.conditions.iter().all(|condition| holds(condition, end)) {
                return Some(end);
            }
            limit = end - 1;
        }
    }
}

impl Regex {
    fn new(pattern: &str, case: Case, is_bytes: bool) -> Self {
        let ast = ast::parse::Parser::new().parse(pattern).unwrap();
        let Ok(Survey { leaves, is_lazy }) = ast::visit(&ast, Survey::default());
        let mut plain = pattern.to_owned();
        for span in leaves.into_iter().rev() {
            plain.replace_range(span.clone(), &plain_leaf(&pattern[span], case, is_bytes));
        }
        let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let syntax = syntax::Config::new().utf8(false).unicode(!is_bytes);
        let vm = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(syntax.case_insensitive(case == Case::Ignore))
            .thompson(thompson::Config::new().utf8(false).which_captures(WhichCaptures::Implicit))
            .build(&plain)
            .unwrap_or_else(|error| panic!("{plain}: {error:?}"));
        let cache = vm.create_cache().into();
        Self(vm, cache)
    }

    /// Assertions see the input past `limit` too.
    fn end(&self, input: &[u8], start: usize, limit: usize) -> Option<usize> {
        let input = Input::new(input).range(start..limit).anchored(Anchored::Yes);
        Some(self.0.find(&mut self.1.borrow_mut(), input)?.end())
    }
}

/// A character or class, without the two things that the `regex` crate lacks: Unicode among bytes,
/// and folding ASCII alone.
fn plain_leaf(leaf: &str, case: Case, is_bytes: bool) -> String {
    let needs_unicode = is_bytes && (!leaf.is_ascii() || leaf.contains(r"\p"));
    let mut plain = leaf.to_owned();
    if case == Case::IgnoreAscii {
        let (opener, members) = match leaf.strip_prefix("[^") {
            Some(rest) => ("[^", format!("[{rest}")),
            None => ("[", leaf.to_owned()),
        };
        let partners = other_cases(&members);
        if !partners.is_empty() {
            plain = format!("{opener}{members}{partners}]");
        }
    }
    if needs_unicode { format!("(?u:{plain})") } else { plain }
}

/// The other case of each ASCII letter that `leaf` matches.
fn other_cases(leaf: &str) -> String {
    let letters = regex_syntax::parse(&format!("[{leaf}&&[a-zA-Z]]")).unwrap().to_string();
    let letters = letters.replace("[a&&b]", "").replace("(?:", "").replace(['[', ']', ')'], "");
    let flip = |c: char| if c.is_ascii_alphabetic() { char::from(c as u8 ^ 0x20) } else { c };
    letters.chars().map(flip).collect()
}

#[derive(Default)]
struct Survey {
    leaves: Vec<std::ops::Range<usize>>,
    is_lazy: bool,
}

impl ast::Visitor for Survey {
    type Output = Self;
    type Err = std::convert::Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::Repetition(repetition) => self.is_lazy |= !repetition.greedy,
            Ast::Literal(_) | Ast::ClassUnicode(_) | Ast::ClassBracketed(_) => {
                self.leaves.push(ast.span().start.offset..ast.span().end.offset);
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Self, Self::Err> {
        Ok(self)
    }
}
