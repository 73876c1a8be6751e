//! What a mixed derive must give, by trying every end of every rule with `regex-automata`.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::util::captures::Captures;
use regex_automata::{Anchored, Input};

use super::spec::{Rule, Spec, plain};

/// A pattern that must end at a given place, with its anchors seeing the text around.
struct Exact([PikeVM; 2]);

impl Exact {
    fn new(pattern: &str) -> Self {
        Self(
            ["", "(?s:.)"]
                .map(|next| PikeVM::new(&format!(r"(?:{}){next}\z", plain(pattern))).unwrap()),
        )
    }

    fn longest(
        &self,
        text: &str,
        start: usize,
        holds: impl Fn(usize) -> bool,
    ) -> Option<(usize, Captures)> {
        (start..=text.len()).rev().filter(|&end| text.is_char_boundary(end) && holds(end)).find_map(
            |end| {
                let next = text[end..].chars().next().map_or(0, char::len_utf8);
                let machine = &self.0[next.min(1)];
                let input = Input::new(&text[..end + next]).range(start..).anchored(Anchored::Yes);
                let mut groups = machine.create_captures();
                machine.search(&mut machine.create_cache(), &input, &mut groups);
                groups.is_match().then_some((end, groups))
            },
        )
    }
}

pub struct Oracle<'a> {
    spec: &'a Spec,
    patterns: Vec<(Exact, Option<Exact>)>,
}

impl<'a> Oracle<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let patterns =
            |rule: &Rule| (Exact::new(&rule.pattern), rule.condition.map(|it| Exact::new(it.0)));
        Self { spec, patterns: spec.rules.iter().map(patterns).collect() }
    }

    /// The items as the program prints them. Only the automaton knows how far it reads in vain, so
    /// `error_end` must say that from a mode and an offset.
    pub fn items(&self, input: &str, error_end: impl Fn(usize, usize) -> usize) -> String {
        let text = input.strip_prefix('\u{FEFF}').filter(|_| self.spec.skips_bom).unwrap_or(input);
        let (base, mut at, mut mode, mut items) = (input.len() - text.len(), 0, 0, String::new());
        while at < text.len() {
            let (rule, end, groups) = match self.best(text, mode, at) {
                Some((rule, end, groups)) => match self.close(rule, text, end, &groups) {
                    Some(end) => (Some(rule), end, Some(groups)),
                    None => (None, text.len(), None),
                },
                None => {
                    let fallback =
                        self.rules(mode).find(|&it| self.spec.rules[it].pattern.is_empty());
                    let mut later = (at + 1..text.len()).filter(|&it| text.is_char_boundary(it));
                    let end = match (fallback, self.spec.recover) {
                        (Some(_), _) => later.find(|&it| self.best(text, mode, it).is_some()),
                        (None, "char") => later.next(),
                        (None, _) => Some(error_end(mode, base + at) - base),
                    };
                    (fallback, end.unwrap_or(text.len()), None)
                }
            };
            let span = base + at..base + end;
            at = end;
            let Some((index, rule)) = rule.map(|index| (index, &self.spec.rules[index])) else {
                items += &format!("error {span:?};");
                continue;
            };
            mode = rule.begins.unwrap_or(mode);
            let field = |it| {
                format!(
                    "g{it}: {:?}",
                    groups.as_ref().unwrap().get_group(it).map(|span| &text[span])
                )
            };
            let fields: Vec<_> = (1..=rule.groups).map(field).collect();
            match (rule.skips, fields.join(", ")) {
                (true, _) => {}
                (_, fields) if fields.is_empty() => items += &format!("R{index} {span:?};"),
                (_, fields) => items += &format!("R{index} {{ {fields} }} {span:?};"),
            }
        }
        items
    }

    /// The rules of a mode, the winners of ties first.
    fn rules(&self, mode: usize) -> impl Iterator<Item = usize> {
        let of = |mode: usize| {
            (0..self.spec.rules.len()).filter(move |&it| self.spec.rules[it].modes[mode])
        };
        of(mode).chain(of(0).filter(|_| self.spec.inherits))
    }

    fn best(&self, text: &str, mode: usize, at: usize) -> Option<(usize, usize, Captures)> {
        let matches = self.rules(mode).filter_map(|rule| {
            let (pattern, condition) = &self.patterns[rule];
            let follows =
                |end| condition.as_ref().map(|it| it.longest(text, end, |_| true).is_some());
            let holds =
                |end| end > at && follows(end) == self.spec.rules[rule].condition.map(|it| it.1);
            pattern.longest(text, at, holds).map(|(end, groups)| (rule, end, groups))
        });
        matches.reduce(|best, other| if other.1 > best.1 { other } else { best })
    }

    fn close(&self, rule: usize, text: &str, end: usize, groups: &Captures) -> Option<usize> {
        let Some(close) = &self.spec.rules[rule].close else { return Some(end) };
        let fence = groups.get_group(1).map_or("", |span| &text[span]);
        let closer = Exact::new(&close.replace(r"\1", &format!("(?:{fence})")));
        let mut starts = (end..=text.len()).filter(|&it| text.is_char_boundary(it));
        starts.find_map(|start| closer.longest(text, start, |_| true)).map(|(end, _)| end)
    }
}
