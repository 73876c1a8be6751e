//! Turns the indentation of lines into tokens, by Python's rules.

use core::cmp::Ordering;
use core::fmt;

use super::modes::mix;
use super::{Filter, Lex, Lexer};
use crate::error::{Error, ErrorKind};
use crate::input::source::sealed::Sealed;
use crate::util::stack::Stack;

const TAB_STOP: u32 = 8;

/// The state and the callbacks for a language whose blocks are marked by indentation.
///
/// Use it as `#[lex(extras = Indentation, each = Indentation::track, at_end = Indentation::finish)]`
/// and implement [`Indented`]. Extras of another type need `AsMut<Indentation>`.
///
/// Each line with code ends in one [`Indented::NEWLINE`], and each [`Indented::INDENT`] gets its
/// [`Indented::DEDENT`]. Lines without code, and line breaks inside brackets, count for nothing.
/// Nor do the blanks after a `\` and a line break that the lexer skips: that joins two lines.
#[derive(Clone, Default, PartialEq)]
pub struct Indentation {
    /// The open blocks, but for the outermost.
    blocks: Stack<Block>,
    /// The indentation of this line, until it has code.
    width: Width,
    brackets: usize,
    has_code: bool,
    /// Whether the last token was a line break after a `\`, which thus joined no lines.
    follows_backslash_break: bool,
}

/// A token type that [`Indentation`] can lay out.
pub trait Indented: Clone {
    /// Comes before the first token of a line that is indented more, with an empty span.
    const INDENT: Self;
    /// Comes before the first token after a block, or at the end, with an empty span.
    const DEDENT: Self;
    /// Ends a last line that has no line break.
    const NEWLINE: Self;
    /// Stands for a line break that doesn't end a line of code. With `None` those are dropped.
    const OTHER_BREAK: Option<Self> = None;

    /// What this token means for the layout.
    fn role(&self) -> Role;
}

/// What a token means to [`Indentation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The blanks that a line starts with. They are measured and dropped.
    Margin,
    /// A line break.
    Break,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A token that doesn't make its line a line of code.
    Comment,
    /// Any other token.
    Code,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Block {
    width: Width,
    /// A hash of this width and those outside, so that deep stacks are told apart at once.
    hash: u32,
}

/// A margin with tabs of 8 columns and of 1. Lines must compare the same way by both.
#[derive(Clone, Copy, Default, PartialEq)]
struct Width {
    wide: u32,
    narrow: u32,
}

impl Indentation {
    /// The callback for `each`.
    ///
    /// A wrong margin queues [`ErrorKind::BadDedent`] or [`ErrorKind::MixedTabs`] in front of the
    /// line's first token, and the line joins the innermost block that is left open.
    ///
    /// # Errors
    ///
    /// Without the `alloc` feature, if the queue is full.
    #[inline]
    pub fn track<'s, T>(lexer: &mut Lexer<'s, T>, token: T) -> Result<Filter<T>, Error>
    where
        T: Lex<'s, Extras: AsMut<Self>> + Indented,
    {
        let role = token.role();
        let has_backslash = match role {
            Role::Margin => {
                matches!(lexer.neighbours()[0], [.., b'\\', b'\n'] | [.., b'\\', b'\r', b'\n'])
            }
            Role::Break => lexer.neighbours()[0].ends_with(b"\\"),
            _ => false,
        };
        let this = lexer.extras.as_mut();
        let is_break = has_backslash && role == Role::Break;
        let is_joined =
            !core::mem::replace(&mut this.follows_backslash_break, is_break) && has_backslash;
        match role {
            Role::Margin => {
                if !this.has_code && !is_joined {
                    lexer.extras.as_mut().width = Width::of(lexer.slice().bytes());
                }
                return Ok(Filter::Skip);
            }
            Role::Break => {
                this.width = Width::default();
                let ends_code = this.brackets == 0 && core::mem::take(&mut this.has_code);
                let token = if ends_code { Some(token) } else { T::OTHER_BREAK };
                return Ok(token.map_or(Filter::Skip, Filter::Emit));
            }
            Role::Comment => return Ok(Filter::Emit(token)),
            Role::Open => this.brackets += 1,
            Role::Close => this.brackets = this.brackets.saturating_sub(1),
            Role::Code => {}
        }
        if core::mem::replace(&mut this.has_code, true) || this.width == this.innermost().width {
            return Ok(Filter::Emit(token));
        }
        let (dedents, indents, error) = this.enter_line();
        let span = lexer.span();
        let before = span.start..span.start;
        lexer.enqueue_times(Ok(T::DEDENT), before.clone(), dedents)?;
        lexer.enqueue_times(Ok(T::INDENT), before.clone(), indents)?;
        if let Some(kind) = error {
            lexer.enqueue_times(Err(Error::of_kind(kind, span.clone())), before, 1)?;
        }
        lexer.enqueue(token, span).map(|()| Filter::Skip)
    }

    /// The callback for `at_end`: it ends the last line and the open blocks.
    ///
    /// # Errors
    ///
    /// Without the `alloc` feature, if the queue is full.
    pub fn finish<'s, T>(lexer: &mut Lexer<'s, T>) -> Result<(), Error>
    where
        T: Lex<'s, Extras: AsMut<Self>> + Indented,
    {
        let Self { blocks, has_code, .. } = core::mem::take(lexer.extras.as_mut());
        lexer.enqueue_times(Ok(T::NEWLINE), lexer.span(), usize::from(has_code))?;
        lexer.enqueue_times(Ok(T::DEDENT), lexer.span(), blocks.len())
    }

    /// The number of open blocks.
    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    /// The number of open brackets.
    pub fn brackets(&self) -> usize {
        self.brackets
    }

    #[inline]
    fn innermost(&self) -> Block {
        self.blocks.last().unwrap_or_default()
    }

    /// The number of blocks that this line closes and opens, and its mistake.
    fn enter_line(&mut self) -> (usize, usize, Option<ErrorKind>) {
        let (width, depth, outer) = (self.width, self.depth(), self.innermost());
        if width.wide > outer.width.wide {
            if !self
                .blocks
                .push(Block { width, hash: mix(mix(outer.hash, width.wide), width.narrow) })
            {
                return (0, 0, Some(ErrorKind::ModeStackFull));
            }
            return (0, 1, (width.narrow <= outer.width.narrow).then_some(ErrorKind::MixedTabs));
        }
        while width.wide < self.innermost().width.wide {
            self.blocks.pop();
        }
        let level = self.innermost().width;
        let error = match width.wide.cmp(&level.wide) {
            Ordering::Equal => (width != level).then_some(ErrorKind::MixedTabs),
            _ => Some(ErrorKind::BadDedent),
        };
        (depth - self.depth(), 0, error)
    }
}

impl Width {
    fn of(margin: &[u8]) -> Self {
        margin.iter().fold(Self::default(), |Self { wide, narrow }, byte| {
            let columns = match byte {
                b'\x0C' => return Self::default(),
                b'\t' => TAB_STOP - wide % TAB_STOP,
                _ => 1,
            };
            Self { wide: wide.saturating_add(columns), narrow: narrow.saturating_add(1) }
        })
    }
}

impl AsMut<Self> for Indentation {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl fmt::Debug for Indentation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indentation")
            .field("depth", &self.depth())
            .field("brackets", &self.brackets)
            .finish_non_exhaustive()
    }
}
