//! `#if` and its kin. As for a compiler without flags, a name that the spec doesn't define is undefined.

use super::syntax::Expr;
use super::tokens::{Kind, Token};
use super::{Parser, Preprocessor};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Branch {
    Taken,
    /// A later one may still be taken.
    Waiting,
    Passed,
}

impl Preprocessor {
    pub(super) fn is_active(&self) -> bool {
        self.branches.last().is_none_or(|&branch| branch == Branch::Taken)
    }

    /// `None` for a condition that can't be read, which counts as false.
    pub(super) fn branch(&mut self, directive: &str, words: &[Token]) -> Option<()> {
        let is_open = match directive {
            "endif" => return self.branches.pop().map(drop),
            "elif" | "else" => self.branches.pop()? == Branch::Waiting,
            _ => self.is_active(),
        };
        let holds = match directive {
            _ if !is_open => Some(false),
            "else" => Some(true),
            "ifdef" | "ifndef" => {
                words.first().map(|it| self.asks_for(it) == (directive == "ifdef"))
            }
            _ => self.holds(words),
        };
        self.branches.push(match holds {
            Some(true) => Branch::Taken,
            _ if is_open => Branch::Waiting,
            _ => Branch::Passed,
        });
        holds.map(drop)
    }

    fn asks_for(&mut self, name: &Token) -> bool {
        let is_defined = self.is_defined(&name.text);
        // Those with an underscore are the compiler's.
        if !is_defined && !name.text.starts_with('_') && !name.text.starts_with("YY") {
            self.assumed.insert(name.text.clone());
        }
        is_defined
    }

    fn holds(&mut self, mut words: &[Token]) -> Option<bool> {
        let digit = |token: &Token, is_one: bool| Token {
            kind: Kind::Number,
            text: if is_one { "1" } else { "0" }.into(),
            ..token.clone()
        };
        let mut tokens = Vec::new();
        while let [first, rest @ ..] = words {
            let (token, after) = match rest {
                _ if !first.is("defined") => (first.clone(), rest),
                [open, name, _, after @ ..] if open.is("(") => {
                    (digit(name, self.asks_for(name)), after)
                }
                [name, after @ ..] => (digit(name, self.asks_for(name)), after),
                [] => return None,
            };
            tokens.push(token);
            words = after;
        }
        let mut tokens = self.expand(tokens, false, 0);
        for token in tokens.iter_mut().filter(|token| token.kind == Kind::Name) {
            self.asks_for(token);
            *token = digit(token, token.is("true"));
        }
        Some(value(&Parser::default().whole_expression(tokens)?)? != 0)
    }
}

fn value(expr: &Expr) -> Option<i128> {
    Some(match expr {
        Expr::Integer(number, _) => *number,
        Expr::Char(byte) => (*byte).into(),
        Expr::Unary("!", operand) => (value(operand)? == 0).into(),
        Expr::Unary("-", operand) => value(operand)?.checked_neg()?,
        Expr::Binary(operator, left, right) => {
            super::syntax::fold(operator, value(left)?, value(right)?)?
        }
        _ => return None,
    })
}
