//! The front end for `.l` files: `decode` the bytes, then `parse` the text.

pub mod c_code;
pub mod code;
mod decode;
mod lines;
mod options;
mod parse;
mod pattern;
mod problems;

pub use decode::{Decoded, MAX_SPEC_BYTES, decode};
pub use lines::Lines;
pub use options::{Options, Overrides, flag_names};
pub use parse::parse;

use crate::spec::diagnostic::Location;
use crate::spec::{ModeId, RuleId, Spec};

/// A `.l` file: the spec that its patterns make, and the code around them.
#[derive(Clone, Debug)]
pub struct FlexFile {
    /// Mode 0 is `INITIAL`. The default rule, if there is one, is the last.
    pub spec: Spec,
    pub options: Options,
    /// The insides of `%top{ … }` blocks.
    pub top: Vec<Code>,
    /// The `%{ … %}` blocks, indented lines and comments of the first section, in order.
    pub prologue: Vec<Code>,
    /// Where the first `%%` starts.
    pub separator: usize,
    /// The code before the first rule, which runs at each call of the scanning function.
    pub locals: Vec<Code>,
    /// In source order. Every rule but the default one is in exactly one of them.
    pub actions: Vec<ActionCode>,
    /// Code between rules that belongs to none of them. It never runs.
    pub stray_code: Vec<Code>,
    /// What follows the second `%%`.
    pub user_code: Option<Code>,
}

impl FlexFile {
    /// Every piece of code that goes into the scanner.
    pub fn all_code(&self) -> impl Iterator<Item = &Code> {
        let Options { token_type, error_type, extra_type, user_action, user_init, wrap, .. } =
            &self.options;
        let in_options = [token_type, error_type, extra_type, user_action, user_init, wrap]
            .into_iter()
            .flatten();
        let actions = self.actions.iter().map(|action| &action.code);
        self.top
            .iter()
            .chain(&self.prologue)
            .chain(in_options)
            .chain(&self.locals)
            .chain(actions)
            .chain(&self.user_code)
    }
}

/// The user's text, verbatim.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Code {
    pub text: String,
    pub location: Location,
    /// The line that the text starts on, from 1.
    pub line: usize,
}

/// An action, and the rules that lead to it: more than one if they are joined by `|`.
#[derive(Clone, Debug, Default)]
pub struct ActionCode {
    /// Statements, with their braces if they have any. May be empty, or end in a `//` comment.
    pub code: Code,
    pub rules: Vec<RuleId>,
    /// The start conditions in which it runs at the end of input. No two actions share one.
    pub eof_modes: Vec<ModeId>,
    /// Its patterns as written, `<<EOF>>` too.
    pub patterns: Vec<Code>,
    /// The comments between the previous action and this one.
    pub comments: Vec<Code>,
}
