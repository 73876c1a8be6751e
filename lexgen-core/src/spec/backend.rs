//! The choice of back end, which a spec may make.

/// The form of a generated automaton. Both give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Direct code with vector loops, and tables for its cold parts.
    Match,
    /// A walk over compact tables.
    Table,
}
