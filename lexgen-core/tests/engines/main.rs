//! Checks that every stage and every engine lexes alike.
//!
//! All cases are seeded. `LEXGEN_CASES=20` runs twenty times as many, `LEXGEN_SEED=n` runs others,
//! and `LEXGEN_OPTIMIZE=1` builds the generated lexers with `-O`.

mod compiled;
mod flex_forms;
mod inputs;
mod lazy;
mod limits;
mod memo;
mod mixed;
mod random;
#[cfg(feature = "files")]
mod snapshots;
mod specs;
mod stages;
mod twins;
