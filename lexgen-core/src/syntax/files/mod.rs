//! Specs read from files, and their mistakes shown in place.

mod error;
mod load;
mod render;
mod source;

pub use super::flex::c_code::has_rust_actions;
pub use super::rust::limits::on_large_stack;
pub use error::Error;
pub use load::{Front, Loaded, load};
pub use render::Colour;
pub use source::{Place, Source};
