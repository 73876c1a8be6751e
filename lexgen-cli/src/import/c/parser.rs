//! The parser's place in the tokens. A method that gives `None` may leave it anywhere.

use std::collections::HashSet;

use super::syntax::{Definition, Expr, Statement, TypeName};
use super::tokens::{Kind, Token};

/// Bounds the height of the tree, and so all recursion over it.
const MOST_DEPTH: usize = 300;
const KEYWORDS: &str = "break case catch class const continue default delete do else enum extern for goto if \
    namespace new operator private protected public return sizeof static struct switch template this throw try \
    typedef union using while BEGIN ECHO REJECT";

#[derive(Default)]
pub struct Parser {
    pub(super) tokens: Vec<Token>,
    pub(super) at: usize,
    depth: usize,
    /// The names that the spec has declared as types so far.
    pub(super) types: HashSet<String>,
    /// Those met in the declaration that is being read.
    pub(super) definitions: Vec<Definition>,
    pub(super) anonymous: usize,
}

impl Parser {
    /// The statements of an action, or the items of a block of code.
    pub fn all_statements(&mut self, tokens: Vec<Token>, are_items: bool) -> Vec<Statement> {
        (self.tokens, self.at) = (tokens, 0);
        let mut statements = Vec::new();
        while self.at < self.tokens.len() {
            statements.push(self.recovering(are_items));
        }
        super::statements::group_macros(statements)
    }

    pub fn whole_expression(&mut self, tokens: Vec<Token>) -> Option<Expr> {
        (self.tokens, self.at) = (tokens, 0);
        self.expression().filter(|_| self.at == self.tokens.len())
    }

    pub fn whole_type(&mut self, tokens: Vec<Token>) -> Option<TypeName> {
        (self.tokens, self.at) = (tokens, 0);
        self.type_name().filter(|_| self.at == self.tokens.len())
    }

    /// The text of a token ahead, or nothing past the end.
    pub(super) fn peek(&self, ahead: usize) -> &str {
        self.tokens.get(self.at + ahead).map_or("", |token| &token.text)
    }

    pub(super) fn kind(&self, ahead: usize) -> Option<Kind> {
        Some(self.tokens.get(self.at + ahead)?.kind)
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek(0) == text;
        self.at += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    /// Takes one of the blank-separated `choices`.
    pub(super) fn one_of(&mut self, choices: &'static str) -> Option<&'static str> {
        choices.split(' ').find(|choice| self.eat(choice))
    }

    pub(super) fn is_name(&self, ahead: usize) -> bool {
        self.kind(ahead) == Some(Kind::Name)
            && !KEYWORDS.split(' ').any(|it| it == self.peek(ahead))
    }

    pub(super) fn name(&mut self) -> Option<String> {
        let name = self.is_name(0).then(|| self.peek(0).to_owned())?;
        self.at += 1;
        Some(name)
    }

    /// `a::b::c`, without a `std::` in front.
    pub(super) fn path(&mut self) -> Option<String> {
        self.eat("::");
        let mut path = self.name()?;
        while self.eat("::") {
            path = format!("{path}::{}", self.name()?);
        }
        Some(path.trim_start_matches("std::").to_owned())
    }

    /// Goes back if `parse` fails.
    pub(super) fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (start, depth) = (self.at, self.depth);
        let parsed = self.deeper().and_then(|()| parse(self));
        self.depth = depth;
        if parsed.is_none() {
            self.at = start;
        }
        parsed
    }

    /// Counts a level of the tree, until the enclosing attempt ends.
    pub(super) fn deeper(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth < MOST_DEPTH).then_some(())
    }

    /// Items with commas between them, up to and with `closer`.
    pub(super) fn list<T>(
        &mut self,
        closer: &str,
        item: fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push(self.attempt(item)?);
            if self.peek(0) != closer {
                self.expect(",")?;
            }
        }
        Some(items)
    }
}
