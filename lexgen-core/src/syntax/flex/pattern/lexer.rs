//! Splits a pattern into operators and operands, and finds where it ends.

use super::reader::Reader;
use super::{Definitions, is_blank, name_len};
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{MAX_NESTING, SymbolSet};
use crate::syntax::flex::code::is_only_comments;
use crate::syntax::flex::problems::Problems;
use crate::syntax::flex::{Decoded, Options};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// One character, in both cases if case is ignored.
    Char(SymbolSet),
    Class(SymbolSet),
    String(Vec<SymbolSet>),
    /// `*`, `+`, `?`, or with `is_count` one of the `{n,m}` forms.
    Repeat {
        min: u32,
        max: Option<u32>,
        is_count: bool,
    },
    Open,
    Close,
    Bar,
    Slash,
    LineStart,
    LineEnd,
    Difference,
    Union,
    End,
}

/// What `(?isx:…)` sets.
#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignore_case: bool,
    dot_all: bool,
    skip_blanks: bool,
}

pub(super) struct Lexer<'a, 'p> {
    pub source: &'a Decoded,
    pub reader: Reader<'a>,
    pub options: &'p Options,
    pub problems: &'p mut Problems,
    pub flags: Flags,
    definitions: &'p mut Definitions<'a>,
    /// The flags outside each open parenthesis.
    outer_flags: Vec<Flags>,
    tokens: Vec<(Token, Location)>,
    rule_start: usize,
    in_trailing_context: bool,
    has_failed: bool,
}

/// Returns where the pattern ends, and its tokens unless there was an error.
pub(super) fn tokenize<'a>(
    source: &'a Decoded,
    start: usize,
    options: &Options,
    definitions: &mut Definitions<'a>,
    problems: &mut Problems,
) -> (usize, Option<Vec<(Token, Location)>>) {
    let mut lexer = Lexer {
        source,
        reader: Reader::new(&source.text, start),
        options,
        problems,
        flags: Flags { ignore_case: options.case_insensitive, ..Flags::default() },
        definitions,
        outer_flags: Vec::new(),
        tokens: Vec::new(),
        rule_start: start,
        in_trailing_context: false,
        has_failed: false,
    };
    while !lexer.problems.is_fatal() && lexer.step() {}
    let end = lexer.reader.position_in_rule();
    lexer.tokens.push((Token::End, Location { start: end, end }));
    (end, Some(lexer.tokens).filter(|_| !lexer.has_failed && !lexer.problems.is_fatal()))
}

impl Lexer<'_, '_> {
    /// Reads one token, and says whether the pattern goes on.
    fn step(&mut self) -> bool {
        let start = self.reader.position();
        let Some(c) = self.reader.peek() else { return false };
        if is_blank(c) || c == '\n' {
            return self.blank();
        }
        self.reader.take();
        let repeat = |min, max| Some(Token::Repeat { min, max, is_count: false });
        let token = match c {
            '*' => repeat(0, None),
            '+' => repeat(1, None),
            '?' => repeat(0, Some(1)),
            '|' => Some(Token::Bar),
            '.' if self.flags.dot_all => Some(Token::Class(self.all_symbols())),
            '.' => Some(Token::Class(self.complement(&SymbolSet::single(b'\n'.into())))),
            '[' => Some(Token::Class(self.class(start))),
            '"' => Some(Token::String(self.string(start))),
            '(' => self.group(start),
            ')' => {
                self.flags = self.outer_flags.pop().unwrap_or(self.flags);
                Some(Token::Close)
            }
            '{' => self.brace(start),
            '}' => self.fail(start, "this `}` closes nothing", "to match it, write `\\}`"),
            '/' if self.flags.skip_blanks && self.reader.eat("*") => self.comment(start, "*/"),
            '/' => {
                self.in_trailing_context = true;
                Some(Token::Slash)
            }
            '<' if self.reader.eat("<EOF>>") => {
                let help = "to share an action, give it a rule of its own after a `|` action";
                self.fail(start, "`<<EOF>>` can't be part of a pattern", help)
            }
            '^' if start == self.rule_start => Some(Token::LineStart),
            '$' if self.at_blank() && !self.flags.skip_blanks => Some(Token::LineEnd),
            '\\' if self.at_property() => Some(Token::Class(self.property(start))),
            _ => {
                self.literal(c, start);
                None
            }
        };
        if let Some(token) = token {
            self.push(token, start);
        }
        true
    }

    pub fn push(&mut self, token: Token, start: usize) {
        self.spend(match &token {
            Token::Class(set) => 1 + set.ranges().len() / 8,
            Token::String(chars) => 1 + chars.len(),
            _ => 1,
        });
        self.tokens.push((token, self.reader.since(start)));
    }

    pub fn spend(&mut self, nodes: usize) {
        self.definitions.spend(nodes, self.rule_so_far(), self.problems);
    }

    fn rule_so_far(&self) -> Location {
        Location { start: self.rule_start, end: self.reader.position_in_rule() }
    }

    pub fn report(&mut self, error: Diagnostic) {
        self.has_failed = true;
        let is_elsewhere = error.location.start < self.rule_start;
        let rule = self.rule_so_far();
        self.problems.push(if is_elsewhere {
            error.with_related(rule, "used here")
        } else {
            error
        });
    }

    /// Reports an error in the text read since `start`.
    pub fn fail<T>(&mut self, start: usize, message: &str, help: &str) -> Option<T> {
        self.report(Diagnostic::error(self.reader.since(start), message).with_help(help));
        None
    }

    fn at_blank(&self) -> bool {
        self.reader.peek().is_none_or(|c| is_blank(c) || c == '\n')
    }

    /// Deals with the blank or line break ahead, and says whether the pattern goes on.
    fn blank(&mut self) -> bool {
        let start = self.reader.position();
        match self.reader.rest_of_definition() {
            _ if self.flags.skip_blanks => {
                let is_section_end = self.reader.ahead().take(3).eq("\n%%".chars());
                return !is_section_end && self.reader.take().is_some();
            }
            None => return false,
            Some(rest) if is_only_comments(rest) => self.reader.skip(rest.chars().count()),
            Some(_) => {
                self.reader.take();
                let help = match self.source.text[..start].ends_with('=') {
                    true => "a definition is `NAME pattern`, without `=`; a blank is `\" \"`",
                    false => "to match a blank, write `\" \"`",
                };
                self.fail::<()>(start, "a definition can't hold a bare blank", help);
                self.reader.leave_definitions();
            }
        }
        true
    }

    fn comment(&mut self, start: usize, closer: &str) -> Option<Token> {
        let opener = self.reader.since(start);
        while !self.reader.eat(closer) {
            if self.reader.take().is_none() {
                self.problems.fatal(Diagnostic::error(opener, "this comment is never closed"));
                break;
            }
        }
        None
    }

    fn group(&mut self, start: usize) -> Option<Token> {
        let has_flags = !self.options.lex_compat && !self.options.posix_compat;
        if has_flags && self.reader.eat("?#") {
            return self.comment(start, ")");
        }
        self.outer_flags.push(self.flags);
        if has_flags && self.reader.eat("?") {
            let mut is_on = true;
            for flag in self.reader.take_while(usize::MAX, |c| "isxISX-".contains(c)).chars() {
                match flag.to_ascii_lowercase() {
                    'i' => self.flags.ignore_case = is_on,
                    's' => self.flags.dot_all = is_on,
                    'x' => self.flags.skip_blanks = is_on,
                    _ => is_on = false,
                }
            }
            if !self.reader.eat(":") {
                let help = "the forms are `(?i:…)`, `(?s:…)`, `(?x:…)`, `(?-i:…)` and `(?#…)`";
                return self.fail(start, "unknown kind of group", help);
            }
        }
        Some(Token::Open)
    }

    /// What follows a `{`: a set operator, a count or the name of a definition.
    fn brace(&mut self, start: usize) -> Option<Token> {
        if self.reader.eat("-}") {
            return Some(Token::Difference);
        }
        if self.reader.eat("+}") {
            return Some(Token::Union);
        }
        if self.reader.peek().is_some_and(|c| c.is_ascii_digit()) {
            return self.count(start);
        }
        let name = self.reader.take_while(name_len(self.reader.ahead()), |_| true);
        if name.is_empty() || !self.reader.eat("}") {
            let message = "expected `{name}` or a count such as `{2,5}`";
            let help = "to match a brace, write `\\{`; to start an action, put a blank in front";
            self.fail::<()>(start, message, help);
            self.reader.take_while(usize::MAX, |c| c.is_alphanumeric() || ",}".contains(c));
            return None;
        }
        self.expand(&name, start)
    }

    fn count(&mut self, start: usize) -> Option<Token> {
        let inside = self.reader.take_while(usize::MAX, |c| c.is_ascii_digit() || c == ',');
        let (min, max) = inside.split_once(',').unwrap_or((&inside, &inside));
        if !self.reader.eat("}") || max.contains(',') {
            return self.fail(start, "malformed count", "the forms are `{2}`, `{2,}` and `{2,5}`");
        }
        let max = Some(max).filter(|max| !max.is_empty()).map(str::parse).transpose();
        match (min.parse(), max) {
            (Ok(0), Ok(None | Some(0))) => {
                self.fail(start, "this count must be above 0", "for any number, write `*`")
            }
            (Ok(min), Ok(Some(max))) if min > max => {
                self.fail(start, "this count runs backwards", "put the smaller number first")
            }
            (Ok(min), Ok(max)) => Some(Token::Repeat { min, max, is_count: true }),
            _ => self.fail(start, "this count is too large", "use `+` or `*`"),
        }
    }

    fn expand(&mut self, name: &str, start: usize) -> Option<Token> {
        let usage = self.reader.since(start);
        let Some(body) = self.definitions.use_body(name) else {
            let mut error = Diagnostic::error(usage, format!("`{name}` is not defined"));
            if self.source.text[..start].ends_with("\\p") {
                error = error.with_help("`\\p{…}` needs `%option unicode`");
            } else if self.problems.is_new(&error) {
                error = error.with_suggestion(name, self.definitions.names());
            }
            self.report(error);
            return None;
        };
        let depth = self.reader.open_definitions().count();
        let is_cycle = self.reader.open_definitions().any(|open| open == body);
        if is_cycle || depth >= MAX_NESTING {
            let message = match is_cycle {
                true => format!("`{name}` is defined in terms of itself"),
                false => format!("definitions nest more than {MAX_NESTING} deep"),
            };
            self.report(Diagnostic::error(usage, message));
            self.reader.leave_definitions();
            return None;
        }
        let text = &self.source.text[body.start..body.end];
        self.spend(1 + (text.len() + depth) / 8);

        let is_anchored = text.starts_with('^');
        let is_bare = self.options.lex_compat
            || is_anchored
            || text.ends_with('$')
            || (self.in_trailing_context && self.at_blank() && !self.flags.skip_blanks);
        self.reader.splice(body, usage, !is_bare);
        is_anchored.then(|| {
            self.reader.take();
            Token::LineStart
        })
    }
}
