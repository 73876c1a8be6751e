//! What every benchmark needs: real inputs, interleaved timing, filters and Markdown tables.
//!
//! ```no_run
//! use lexgen_bench::{Cell, Filter, Race, Table};
//!
//! let filter = Filter::from_args(&[], &lexgen_bench::input_names())?;
//! let mut table = Table::new("Counting lines", ["input", "bytes MB/s", "bytes / lines"]);
//! for input in lexgen_bench::inputs(|name| filter.has_row(name))? {
//!     let times = Race::new()
//!         .add("bytes", || input.text.bytes().filter(|&byte| byte == b'\n').count() as u64)
//!         .add("lines", || input.text.matches('\n').count() as u64)
//!         .run()?;
//!     let speed = times.megabytes_per_second("bytes", input.text.len());
//!     table.row(input.name, [Cell::whole(speed), Cell::ratio(times.speedup("bytes", "lines"))]);
//! }
//! table.geometric_mean("geometric mean", |_| true);
//! println!("{table}");
//! # Ok::<(), lexgen_bench::Error>(())
//! ```

mod crates;
mod filter;
mod inputs;
mod race;
mod server;
mod table;

use std::process::{Command, ExitCode, Output};

pub use crates::Crates;
pub use filter::Filter;
pub use inputs::{Input, input_names, inputs};
pub use race::{Race, Times, median};
pub use server::Server;
pub use table::{Cell, Table, geometric_mean};

pub type Error = Box<dyn std::error::Error>;
pub type Result<T> = std::result::Result<T, Error>;

/// Ends a benchmark's `main`, printing an error as text.
pub fn exit(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

/// Runs a program, and fails with what it said if it does.
pub fn succeed(command: &mut Command) -> Result<Output> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    match output.status.success() {
        true => Ok(output),
        false => Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into()),
    }
}

/// The next number of a sequence that is the same in every run.
pub fn random_below(state: &mut u64, limit: usize) -> usize {
    *state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
    (*state >> 33) as usize % limit
}
