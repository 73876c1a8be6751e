//! Code as users of version 0.1 wrote it. Add to it, but change nothing: if a test here fails, so
//! do their programs.

#![cfg(test)]

mod derive;
mod dynamic;
mod scanners;
