//! The front ends: from text to a [`Spec`](crate::spec::Spec) and the user's code. They only parse.

pub mod derive;
#[cfg(feature = "files")]
pub mod files;
#[cfg(feature = "flex")]
pub mod flex;
pub mod regex;
#[cfg(feature = "files")]
pub mod rust;
mod slips;
