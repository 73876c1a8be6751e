//! What generated code tells the scanner about its spec.

#![allow(missing_docs)]

use alloc::boxed::Box;
use core::fmt::Debug;

use super::{Feed, ScanError, Scanner};
use crate::dfa::{ActionId, EntryId};
use crate::search::Automaton;

/// What `?` takes in a spec that names no error type.
#[doc(hidden)]
pub type AnyError = Box<dyn core::error::Error + Send + Sync>;

/// Rules have the first action ids, in source order. Hooks and `<<EOF>>` actions have later ones.
#[doc(hidden)]
pub trait Rules<'a>: Sized {
    type Token;
    /// What `?` in an action converts to.
    type Failure;
    type Error: From<ScanError>;
    type Extra;
    /// Its default is `INITIAL`.
    type Mode: Copy + Default + Eq + Debug;
    type Automaton: Automaton;
    type Feed: Feed<'a>;

    const REJECTS: bool = false;
    /// Whether `scan` calls `hold_output`.
    const HOLDS_OUTPUT: bool = false;
    const USER_INIT: ActionId = ActionId::NONE;
    const WRAP: ActionId = ActionId::NONE;
    /// By mode.
    const END_ACTIONS: &'static [EndAction] = &[];
    /// Under `%option debug`, by rule: its line in the spec, or 0 for the default rule.
    const LINES: &'static [u32] = &[];

    fn entry(mode: Self::Mode) -> EntryId;

    /// Runs actions until one gives a token, or the scanner has no action to give.
    fn scan(yy: &mut Scanner<'a, Self>) -> Result<Option<Self::Token>, Self::Failure>;

    fn locate(yy: &Scanner<'a, Self>, failure: Self::Failure) -> Self::Error;
}

/// What a mode does at the end of input.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum EndAction {
    None,
    Once(u32),
    /// It runs again after each token that it gives.
    Repeating(u32),
}
