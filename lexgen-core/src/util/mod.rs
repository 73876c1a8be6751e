//! Ids, hashing and sorting. Nothing here knows of lexers.

pub mod hash;
pub mod id;
pub mod sort;
