//! `par_tokenize` on one thread and on two, over 100 MB of each input.

use std::time::Duration;

use lexgen_bench::{Cell, Input, Race, Result, Table};
use lexgen_bench_compare::PARALLEL;
use rayon::ThreadPoolBuilder;

const BYTES: usize = 100_000_000;

pub fn report(inputs: &[Input]) -> Result<()> {
    let headers = ["input", "1 thread", "2 threads", "2 / 1"];
    let mut table = Table::new("par_tokenize on 100 MB (MB/s)", headers);
    let [one, two] = [1, 2].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build());
    let pools = [("1", one?), ("2", two?)];
    for input in inputs {
        let text = input.text.repeat(BYTES.div_ceil(input.text.len()));
        let text = text.as_bytes();
        let (_, run) =
            PARALLEL.iter().find(|lexer| lexer.0 == input.language()).ok_or("no lexer")?;
        // Reading every token would be timed too, and is the same work for both.
        if pools[0].1.install(|| run(text, 1)) != pools[1].1.install(|| run(text, 1)) {
            return Err(format!("two threads give other tokens than one on {}", input.name).into());
        }
        let mut race = Race::new();
        for (name, pool) in &pools {
            race.add(name, move || pool.install(|| run(text, 100_000)));
        }
        let times = race.at_least(5, Duration::ZERO).run()?;
        let speeds =
            ["1", "2"].map(|name| Cell::whole(times.megabytes_per_second(name, text.len())));
        table.row(input.name, speeds.into_iter().chain([Cell::ratio(times.speedup("2", "1"))]));
    }
    table.geometric_mean("geometric mean", |_| true);
    println!("{table}");
    Ok(())
}
