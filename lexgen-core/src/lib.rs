//! The generator behind lexgen.

// The hidden modules serve the macro and the command line. They change without notice.
#[cfg(feature = "analysis")]
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod diagnostic;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod files;
#[cfg(feature = "flex")]
#[doc(hidden)]
pub mod flex;
#[doc(hidden)]
pub mod spec;

mod id;
