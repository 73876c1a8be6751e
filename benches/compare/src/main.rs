//! Prints the ratio tables. Arguments name sections and inputs: `compare iterator json`.

mod agreement;
mod allocations;
mod threads;
mod throughput;
mod unclosed;

use std::process::ExitCode;

use lexgen_bench::{Filter, Result, input_names, inputs};

fn main() -> ExitCode {
    lexgen_bench::exit(run())
}

fn run() -> Result<()> {
    let sections =
        [throughput::section_names(), vec!["allocations", "unclosed", "threads"]].concat();
    let filter = Filter::from_args(&sections, &input_names())?;
    if cfg!(debug_assertions) {
        return Err("a debug build says nothing about speed; add `--release`".into());
    }
    for program in lexgen_bench_peers::MISSING {
        println!(
            "{program} is left out: install it, then `cargo clean --release -p lexgen-bench-peers`.\n"
        );
    }
    let inputs = inputs(|name| filter.has_row(name))?;
    throughput::report(&inputs, &filter)?;
    if filter.has_section("allocations") {
        allocations::report(&inputs);
    }
    if filter.has_section("unclosed") && filter.has_row("c-unclosed") {
        unclosed::report()?;
    }
    if filter.has_section("threads") {
        threads::report(&inputs)?;
    }
    Ok(())
}
