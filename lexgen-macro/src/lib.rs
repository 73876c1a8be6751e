//! The macros of lexgen.
