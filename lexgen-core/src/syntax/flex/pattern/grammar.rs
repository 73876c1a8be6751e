//! Builds the tree. From loosest to tightest: `/` and `$`, `|`, `{-}` between patterns,
//! concatenation, repeats, `{-}` and `{+}` between classes.

use super::RulePattern;
use super::lexer::Token;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{MAX_NESTING, Pattern};

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// `tokens` ends with [`Token::End`]. In POSIX, `ab{3}` is `(ab){3}`: counts bind loosely.
pub(super) fn parse(
    mut tokens: Vec<(Token, Location)>,
    counts_bind_loosely: bool,
) -> Parsed<RulePattern> {
    tokens.reverse();
    let previous = Location::default();
    let mut grammar = Grammar { tokens, previous, counts_bind_loosely, groups: 0, put_back: None };
    let is_anchored = grammar.eat(&Token::LineStart);
    let mut head = grammar.alternation()?;
    if is_anchored {
        head = grammar.join(vec![Node::leaf(Pattern::line_start()), head], Pattern::Concat)?;
    }
    let trailing_context = if grammar.eat(&Token::Slash) {
        Some(grammar.alternation()?.pattern)
    } else {
        grammar.eat(&Token::LineEnd).then(|| Pattern::symbol(b'\n'))
    };
    match grammar.peek() {
        Token::End => Ok(RulePattern { head: head.pattern, trailing_context }),
        Token::Close => Err(grammar.error("this `)` closes nothing", "to match it, write `\\)`")),
        _ => Err(grammar.error(
            "a rule can have only one trailing context",
            "`/` and a final `$` each start one; to match them, write `\\/` and `\\$`",
        )),
    }
}

struct Grammar {
    /// The next one is last.
    tokens: Vec<(Token, Location)>,
    previous: Location,
    counts_bind_loosely: bool,
    groups: usize,
    /// The first atom after a `{-}` that turned out to stand between whole patterns.
    put_back: Option<Node>,
}

struct Node {
    pattern: Pattern,
    depth: usize,
    /// Written as a class, perhaps in parentheses or through a definition.
    is_class: bool,
}

impl Node {
    fn leaf(pattern: Pattern) -> Self {
        Self { pattern, depth: 1, is_class: false }
    }
}

impl Grammar {
    fn alternation(&mut self) -> Parsed<Node> {
        let mut choices = vec![self.difference()?];
        while self.eat(&Token::Bar) {
            choices.push(self.difference()?);
        }
        self.join(choices, Pattern::Alternation)
    }

    fn difference(&mut self) -> Parsed<Node> {
        let kept = self.concatenation()?;
        let mut removed = Vec::new();
        while self.put_back.is_some() || self.eat(&Token::Difference) {
            removed.push(self.concatenation()?);
        }
        if removed.is_empty() {
            return Ok(kept);
        }
        let removed = self.join(removed, Pattern::Alternation)?;
        let pattern = Pattern::Difference(kept.pattern.into(), removed.pattern.into());
        self.parent(pattern, kept.depth.max(removed.depth))
    }

    fn concatenation(&mut self) -> Parsed<Node> {
        let mut parts = vec![self.repetition()?];
        while self.put_back.is_none() {
            match *self.peek() {
                Token::Repeat { min, max, .. } => {
                    self.next();
                    let all = self.join(parts, Pattern::Concat)?;
                    parts = vec![self.parent(all.pattern.repeat(min, max), all.depth)?];
                }
                Token::Union => return Err(self.misplaced_union()),
                Token::Bar | Token::Close | Token::Difference => break,
                Token::Slash | Token::LineEnd | Token::End => break,
                _ => parts.push(self.repetition()?),
            }
        }
        self.join(parts, Pattern::Concat)
    }

    fn repetition(&mut self) -> Parsed<Node> {
        let mut node = self.class_operations()?;
        while let Token::Repeat { min, max, is_count } = *self.peek() {
            if self.put_back.is_some() || (is_count && self.counts_bind_loosely) {
                break;
            }
            self.next();
            node = self.parent(node.pattern.repeat(min, max), node.depth)?;
        }
        Ok(node)
    }

    fn class_operations(&mut self) -> Parsed<Node> {
        let mut node = self.atom()?;
        while node.is_class && matches!(self.peek(), Token::Difference | Token::Union) {
            let union_error = (*self.peek() == Token::Union).then(|| self.misplaced_union());
            self.next();
            let other = self.atom()?;
            match (&mut node.pattern, &other.pattern, union_error) {
                (Pattern::Set(set), Pattern::Set(added), Some(_)) => *set = set.union(added),
                (Pattern::Set(set), Pattern::Set(removed), None) if other.is_class => {
                    *set = set.difference(removed);
                }
                (_, _, Some(error)) => return Err(error),
                (_, _, None) => {
                    self.put_back = Some(other);
                    break;
                }
            }
        }
        Ok(node)
    }

    fn atom(&mut self) -> Parsed<Node> {
        if let Some(node) = self.put_back.take() {
            return Ok(node);
        }
        if !matches!(self.peek(), Token::Char(_) | Token::Class(_) | Token::String(_) | Token::Open)
        {
            return Err(self.missing_operand());
        }
        match self.next() {
            Token::Char(set) => Ok(Node::leaf(Pattern::Set(set))),
            Token::Class(set) => Ok(Node { is_class: true, ..Node::leaf(Pattern::Set(set)) }),
            Token::String(chars) => {
                let chars = chars.into_iter().map(|set| Node::leaf(Pattern::Set(set)));
                self.join(chars.collect(), Pattern::Concat)
            }
            _ => self.group(),
        }
    }

    fn group(&mut self) -> Parsed<Node> {
        let open = self.previous;
        self.groups += 1;
        self.check_depth(self.groups)?;
        let inside = self.alternation()?;
        self.groups -= 1;
        if self.eat(&Token::Close) {
            return Ok(inside);
        }
        Err(match self.peek() {
            Token::Slash => self.error(
                "trailing context can't start inside parentheses or a definition",
                "for context, put the `/` outside all parentheses, as in `a/b` or `(a)/(b)`; to match a slash, write `\\/`",
            ),
            _ => Diagnostic::error(open, "this `(` is never closed")
                .with_note("a pattern ends at its first blank outside quotes and classes")
                .into(),
        })
    }

    fn missing_operand(&self) -> Box<Diagnostic> {
        let quote = "to match an operator itself, put it in quotes";
        match self.peek() {
            Token::Repeat { .. } => self.error("there is nothing here to repeat", quote),
            Token::LineStart => self.error(
                "a definition that starts with `^` can only start a rule",
                "to match a caret, write `\\^`",
            ),
            Token::End if self.previous != Location::default() => {
                let error = Diagnostic::error(self.previous, "expected a pattern after this");
                error.with_help(quote).into()
            }
            Token::End => self.error("expected a pattern", "a rule is a pattern, then an action"),
            _ => self.error("expected a pattern before this", quote),
        }
    }

    fn misplaced_union(&self) -> Box<Diagnostic> {
        self.error("`{+}` joins only character classes", "between patterns, write `|`")
    }

    fn join(&self, mut nodes: Vec<Node>, make: fn(Vec<Pattern>) -> Pattern) -> Parsed<Node> {
        if nodes.len() == 1 {
            return Ok(nodes.remove(0));
        }
        let depth = nodes.iter().map(|node| node.depth).max().unwrap_or(0);
        self.parent(make(nodes.into_iter().map(|node| node.pattern).collect()), depth)
    }

    fn parent(&self, pattern: Pattern, deepest_child: usize) -> Parsed<Node> {
        self.check_depth(deepest_child + 1)?;
        Ok(Node { pattern, depth: deepest_child + 1, is_class: false })
    }

    fn check_depth(&self, depth: usize) -> Parsed<()> {
        if depth <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("this pattern nests more than {MAX_NESTING} deep");
        Err(Diagnostic::error(self.previous, message).into())
    }

    /// An error at the next token.
    fn error(&self, message: &str, help: &str) -> Box<Diagnostic> {
        let location = self.tokens.last().map_or(self.previous, |&(_, location)| location);
        Diagnostic::error(location, message).with_help(help).into()
    }

    fn peek(&self) -> &Token {
        self.tokens.last().map_or(&Token::End, |(token, _)| token)
    }

    fn next(&mut self) -> Token {
        let (token, location) = self.tokens.pop().unwrap_or((Token::End, self.previous));
        self.previous = location;
        token
    }

    fn eat(&mut self, token: &Token) -> bool {
        self.peek() == token && self.next() == *token
    }
}
