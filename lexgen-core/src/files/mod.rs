//! Specs read from files, and lexers written to them.

mod build;
mod error;
mod load;
mod output;
mod render;
mod rust_code;
mod rust_file;
mod rust_limits;
mod source;
mod standalone;

pub use crate::flex::c_code::has_rust_actions;
pub use build::{BuildError, Builder, build};
pub use error::Error;
pub use load::{Front, Loaded, load};
pub use output::{is_up_to_date, write_output};
pub use render::Colour;
pub use rust_limits::on_large_stack;
pub use source::{Place, Source};
pub use standalone::{StandaloneOptions, standalone};
