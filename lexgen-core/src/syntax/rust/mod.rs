//! Rust source that no compiler has seen yet: a `.rs` spec, and the code in a `.l` file.

pub mod code;
pub mod derives;
pub mod file;
pub mod limits;
