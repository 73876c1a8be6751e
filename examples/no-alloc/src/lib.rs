//! Reads G-code with no standard library and no allocator.
//!
//! This builds it as firmware would, and fails if anything needs either:
//! `cargo rustc -p no-alloc --crate-type staticlib -- -C panic=abort`

#![no_std]
#![forbid(unsafe_code)]

use lexgen::{Error, Lex};

#[derive(Lex, Debug, PartialEq)]
#[lex(skip = r"[ \t\r]+", skip = r";[^\n]*", skip = r"\([^)]*\)")]
pub enum Token {
    #[regex("G[0-9]+", |lex| lex.slice()[1..].parse(), ignore_ascii_case)]
    Command(u8),
    #[regex(r"[XYZ]-?[0-9]+(\.[0-9]+)?", coordinate, ignore_ascii_case)]
    Coordinate(usize, f32),
    #[token("\n")]
    EndOfLine,
}

/// The axis, counting from X, and the position on it.
fn coordinate(lex: &mut lexgen::Lexer<Token>) -> Option<(usize, f32)> {
    let axis = lex.slice().as_bytes()[0].to_ascii_uppercase() - b'X';
    Some((axis.into(), lex.slice()[1..].parse().ok()?))
}

/// Where the tool stands after `program`.
pub fn final_position(program: &str) -> Result<[f32; 3], Error> {
    let mut position = [0.0; 3];
    for token in Token::lexer(program) {
        if let Token::Coordinate(axis, value) = token? {
            position[axis] = value;
        }
    }
    Ok(position)
}

#[cfg(panic = "abort")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[cfg(test)]
mod tests {
    use super::{Lex, Token, final_position};

    #[test]
    fn follows_the_moves() {
        assert_eq!(final_position("G0 X1 y2 (up) Z9\ng1 X-0.5 ; Z0"), Ok([-0.5, 2.0, 9.0]));
        assert_eq!(final_position("G1 X1 Q").map_err(|error| error.span()), Err(6..7));
    }

    /// Without the guard, which here has no heap to grow into, this would take 10¹⁰ steps.
    #[test]
    fn unclosed_comments_end() {
        let program = "(".repeat(150_000);
        assert_eq!(Token::lexer(&program).filter(Result::is_err).count(), program.len());
    }
}
