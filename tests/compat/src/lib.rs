//! Code as users of version 0.1 wrote it. Add to it, but change nothing: if a test here fails, so
//! do their programs.

pub mod exported;

#[cfg(test)]
mod derive;
#[cfg(test)]
mod dynamic;
#[cfg(test)]
mod scanners;
