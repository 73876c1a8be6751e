//! From a [`Spec`](crate::spec::Spec) to its minimal automaton. Nothing here knows any syntax or
//! back end.

mod alphabet;
mod closure;
mod dfa;
mod examples;
mod kernels;
mod limits;
mod minimize;
mod nfa;
mod partition;
mod renumber;
pub mod shadowed;
mod subset;
mod thompson;
pub mod walk;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, StateId, Verdict};
pub use examples::{Example, Examples, quote_input};
pub use nfa::{Entry, HELPER, Nfa, NfaState, NfaStateId, Part, Role};
pub use subset::Determinizer;
