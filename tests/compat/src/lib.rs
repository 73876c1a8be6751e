//! Code as users of version 0.1 wrote it. Add to it, but change nothing: if a test here fails, so
//! do their programs.
//!
//! `stored/settings.rs` is what 0.1 made of `specs/settings.l` under `--backend table --safe`. Never
//! generate it again. The same test runs on it and on today's output, so a user can swap the two.

pub mod exported;

#[cfg(test)]
mod derive;
#[cfg(test)]
mod dynamic;
#[cfg(test)]
mod scanners;
