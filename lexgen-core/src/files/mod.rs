//! Specs read from files, and lexers written to them.

mod c_code;
mod error;
mod load;
mod output;
mod render;
mod rust_code;
mod rust_file;
mod source;

pub use error::Error;
pub use load::{Front, Loaded, load};
pub use output::{is_up_to_date, write_output};
pub use render::Colour;
pub use rust_code::on_large_stack;
pub use source::{Place, Source};
