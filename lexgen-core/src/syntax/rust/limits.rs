//! How much Rust code is given to syn, which recurses and takes some 300 bytes for each token.

use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::flex::code::{Kind, Token, significant_tokens};

const STACK_BYTES: usize = 256 << 20;
const MAX_DEPTH: usize = 4000;
const MAX_TOKENS: usize = 1_000_000;

/// The tokens of one spec that have been let through.
#[derive(Default)]
pub(crate) struct Allowance {
    spent: usize,
}

impl Allowance {
    pub fn admit(&mut self, code: &str) -> Result<(), Box<Diagnostic>> {
        let mut nesting = Nesting::default();
        for (count, token) in (self.spent + 1..).zip(significant_tokens(code)) {
            self.spent = count;
            let problem = if count > MAX_TOKENS {
                format!("here the file passes {MAX_TOKENS} tokens of Rust")
            } else if nesting.depth_at(token) > MAX_DEPTH {
                "here the code nests too deeply".to_owned()
            } else {
                continue;
            };
            let error =
                Diagnostic::error(Location { start: token.start, end: token.end() }, problem);
            return Err(error
                .with_help("move the code that isn't the lexer to another file")
                .into());
        }
        Ok(())
    }
}

/// Bounds syn's recursion: it descends at most once for each token of the open statements.
#[derive(Default)]
struct Nesting {
    depth: usize,
    current: Group,
    outer: Vec<Group>,
    is_after_block: bool,
}

/// The depths that a `;` and a `,` return to, inside one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Group {
    statement: usize,
    element: usize,
}

impl Nesting {
    fn depth_at(&mut self, token: Token) -> usize {
        let goes_on = matches!(token.text, "else" | "as") || "=.,?+*/%^<>".contains(token.text);
        if std::mem::replace(&mut self.is_after_block, token.text == "}") && !goes_on {
            self.end_statement();
        }
        match (token.kind, token.text) {
            (Kind::Number | Kind::String | Kind::Char, _) => {}
            (_, ",") => self.depth = self.current.element,
            (_, ";") => self.end_statement(),
            (_, "(" | "[" | "{") => {
                self.depth += 1;
                self.outer.push(self.current);
                self.current = Group { statement: self.depth, element: self.depth };
            }
            (_, ")" | "]" | "}") => {
                self.depth = self.current.statement;
                self.current = self.outer.pop().unwrap_or_default();
            }
            // These may open generic arguments or a closure's parameters, which hold commas.
            (_, "<" | "|") => {
                self.depth += 1;
                self.current.element = self.depth;
            }
            _ => self.depth += 1,
        }
        self.depth
    }

    fn end_statement(&mut self) {
        (self.depth, self.current.element) = (self.current.statement, self.current.statement);
    }
}

/// Runs `work` with room for the deepest code that is let through, where the system has it.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn admits(piece: &str, count: usize) -> bool {
        Allowance::default().admit(&piece.repeat(count)).is_ok()
    }

    #[test]
    fn lists_may_be_long() {
        let variant = "#[regex(\"a\", |lex| f(lex))] A(Vec<u8>),";
        for piece in [variant, "a = \"b\",", "f(1);", "fn f() {}", "1 | 2 => {}", "A { a: u8 },"] {
            assert!(admits(piece, 2 * MAX_DEPTH), "{piece}");
        }
    }

    #[test]
    fn whatever_nests_is_bounded() {
        for piece in ["(", "!", "A<B,", "|a, b| ", "{} = ", "if a {} else ", "{}.a", "[1, "] {
            assert!(admits(piece, 100) && !admits(piece, MAX_DEPTH + 1), "{piece}");
        }
    }

    #[test]
    fn the_pieces_of_a_spec_share_the_tokens() {
        let mut allowance = Allowance { spent: MAX_TOKENS - 3 };
        assert_eq!(["a;", ";", ";"].map(|code| allowance.admit(code).is_ok()), [true, true, false]);
    }
}
