//! The characters of a pattern. As in flex, a definition is spliced in as text.

use crate::spec::diagnostic::Location;

pub(super) struct Reader<'a> {
    text: &'a str,
    /// The spec itself, then the definitions being read, innermost last. A frame stays until a
    /// character beyond it is taken, so that a use at its very end still finds it there.
    frames: Vec<Frame<'a>>,
    /// Where the last character taken ends.
    pub end: usize,
}

struct Frame<'a> {
    rest: &'a str,
    /// The place of `rest` in the spec.
    position: usize,
    /// The place of the whole pattern, if this is a definition's.
    body: Option<Location>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, start: usize) -> Self {
        let spec = Frame { rest: &text[start..], position: start, body: None };
        Self { text, frames: vec![spec], end: start }
    }

    pub fn ahead(&self) -> impl Iterator<Item = char> + Clone {
        self.frames.iter().rev().flat_map(|frame| frame.rest.chars())
    }

    pub fn peek(&self) -> Option<char> {
        self.current().rest.chars().next()
    }

    pub fn take(&mut self) -> Option<char> {
        while self.frames.len() > 1 && self.frames.last()?.rest.is_empty() {
            self.frames.pop();
        }
        let frame = self.frames.last_mut()?;
        let c = frame.rest.chars().next()?;
        frame.rest = &frame.rest[c.len_utf8()..];
        frame.position += c.len_utf8();
        self.end = frame.position;
        Some(c)
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.ahead().take(expected.len()).eq(expected.chars());
        if is_there {
            self.skip(expected.len());
        }
        is_there
    }

    pub fn skip(&mut self, chars: usize) {
        for _ in 0..chars {
            self.take();
        }
    }

    pub fn take_while(&mut self, limit: usize, passes: impl Fn(char) -> bool) -> String {
        let taken: String = self.ahead().take(limit).take_while(|&c| passes(c)).collect();
        self.skip(taken.chars().count());
        taken
    }

    /// Where the next character stands in the spec.
    pub fn position(&self) -> usize {
        self.current().position
    }

    /// How far the rule's own text has been read.
    pub fn position_in_rule(&self) -> usize {
        self.frames[0].position
    }

    /// From `start` to the last character taken, which in another frame could lie anywhere.
    pub fn since(&self, start: usize) -> Location {
        let is_near = (start..start + 1000).contains(&self.end);
        Location { start, end: if is_near { self.end } else { start } }
    }

    /// The unread text of the definition that the next character is in.
    pub fn rest_of_definition(&self) -> Option<&'a str> {
        self.current().body.map(|_| self.current().rest)
    }

    /// The places of the definitions being read, outermost first.
    pub fn open_definitions(&self) -> impl Iterator<Item = Location> {
        self.frames.iter().filter_map(|frame| frame.body)
    }

    /// Reads `body` next. Added parentheses are placed on the braces of `usage`.
    pub fn splice(&mut self, body: Location, usage: Location, in_parentheses: bool) {
        let parenthesis =
            |rest, position| in_parentheses.then_some(Frame { rest, position, body: None });
        let rest = &self.text[body.start..body.end];
        self.frames.extend(parenthesis(")", self.end - 1));
        self.frames.push(Frame { rest, position: body.start, body: Some(body) });
        self.frames.extend(parenthesis("(", usage.start));
    }

    /// Gives up on the definitions being read.
    pub fn leave_definitions(&mut self) {
        self.frames.truncate(1);
    }

    fn current(&self) -> &Frame<'a> {
        self.frames.iter().rev().find(|frame| !frame.rest.is_empty()).unwrap_or(&self.frames[0])
    }
}
