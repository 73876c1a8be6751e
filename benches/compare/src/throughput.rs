use std::cell::RefCell;
use std::hint::black_box;
use std::time::Duration;

use lexgen_bench::{Cell, Filter, Input, Race, Result, Table, Times};
use lexgen_bench_compare::lexers;
use lexgen_bench_peers::{Source, token_starts};

use crate::agreement;

/// Sections with the same workload share one race for each input.
pub fn report(inputs: &[Input], filter: &Filter) -> Result<()> {
    for workload in [Workload::Checksum, Workload::Branching, Workload::Short] {
        let chosen =
            |section: &&Section| section.workload == workload && filter.has_section(section.name);
        let sections: Vec<&Section> = SECTIONS.iter().filter(chosen).collect();
        if sections.is_empty() {
            continue;
        }
        let names: Vec<&str> = sections.iter().flat_map(|section| section.lexers()).collect();
        let rows = inputs
            .iter()
            .map(|input| measure(input, workload, &names))
            .collect::<Result<Vec<_>>>()?;
        for section in sections {
            println!("{}", section.table(&rows));
        }
    }
    Ok(())
}

pub fn section_names() -> Vec<&'static str> {
    SECTIONS.iter().map(|section| section.name).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Workload {
    Checksum,
    Branching,
    Short,
}

struct Section {
    name: &'static str,
    title: &'static str,
    workload: Workload,
    /// One of our lexers, and the lexer it is measured against.
    ratios: &'static [(&'static str, &'static str)],
}

const SECTIONS: &[Section] = &[
    Section {
        name: "iterator",
        title: "The iterator",
        workload: Workload::Checksum,
        ratios: &[("iterator", "logos"), ("iterator", "re2c")],
    },
    Section {
        name: "text",
        title: "The iterator on text",
        workload: Workload::Checksum,
        ratios: &[("iterator &str", "logos &str")],
    },
    Section {
        name: "table",
        title: "The table back end and flex -Cf",
        workload: Workload::Checksum,
        ratios: &[("table", "flex")],
    },
    Section {
        name: "whole",
        title: "Whole inputs",
        workload: Workload::Checksum,
        ratios: &[
            ("scan", "logos"),
            ("scan", "iterator"),
            ("tokenize", "logos"),
            ("tokenize", "iterator"),
        ],
    },
    Section {
        name: "narrow",
        title: "Whole inputs without AVX-512",
        workload: Workload::Checksum,
        ratios: &[
            ("scan AVX2", "logos"),
            ("scan AVX2", "iterator"),
            ("scan SSE2", "logos"),
            ("scan SSE2", "iterator"),
        ],
    },
    Section {
        name: "branching",
        title: "A consumer that branches on each token's kind",
        workload: Workload::Branching,
        ratios: &[
            ("iterator", "logos"),
            ("iterator", "re2c"),
            ("table", "flex"),
            ("scan", "logos"),
            ("scan", "iterator"),
            ("tokenize", "logos"),
            ("tokenize", "iterator"),
        ],
    },
    Section {
        name: "short",
        title: "Inputs of 100 bytes",
        workload: Workload::Short,
        ratios: &[("iterator", "logos"), ("scan", "logos"), ("tokenize", "logos")],
    },
];

impl Section {
    fn lexers(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for name in
            self.ratios.iter().map(|ratio| ratio.0).chain(self.ratios.iter().map(|ratio| ratio.1))
        {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn table(&self, rows: &[Row]) -> Table {
        let lexers = self.lexers();
        let headers = ["input"].iter().chain(&lexers).map(|&name| name.to_owned());
        let headers =
            headers.chain(self.ratios.iter().map(|(own, peer)| format!("{own} / {peer}")));
        let mut table = Table::new(&format!("{} (MB/s)", self.title), headers);
        for Row { input, bytes, times } in rows {
            let speeds =
                lexers.iter().map(|name| Cell::whole(times.megabytes_per_second(name, *bytes)));
            table.row(
                input,
                speeds.chain(
                    self.ratios.iter().map(|(own, peer)| Cell::ratio(times.speedup(own, peer))),
                ),
            );
        }
        let is_json = |input: &str| input.starts_with("json");
        if rows.iter().any(|row| is_json(row.input)) && !rows.iter().all(|row| is_json(row.input)) {
            table.geometric_mean("source code", |input| !is_json(input));
            table.geometric_mean("JSON", is_json);
        }
        table.geometric_mean("geometric mean", |_| true);
        table
    }
}

struct Row {
    input: &'static str,
    bytes: usize,
    times: Times,
}

fn measure(input: &Input, workload: Workload, names: &[&str]) -> Result<Row> {
    let lexers: Vec<_> =
        lexers(input.language()).filter(|lexer| names.contains(&lexer.name)).collect();
    let texts =
        if workload == Workload::Short { snippets(input) } else { vec![input.text.as_str()] };
    let sources = &RefCell::new(texts.iter().map(|text| Source::new(text)).collect::<Vec<_>>());
    let mut race = Race::new();
    if workload == Workload::Short {
        race.at_least(15, Duration::from_millis(150));
    }
    for lexer in &lexers {
        if let Some(run) =
            if workload == Workload::Branching { lexer.branching } else { Some(lexer.checksum) }
        {
            race.add(lexer.name, move || {
                sources
                    .borrow_mut()
                    .iter_mut()
                    .map(|source| run(black_box(source)))
                    .fold(0, u64::wrapping_add)
            });
        }
    }
    let times = race.run().or_else(|error| {
        agreement::check(input, &lexers)?;
        Err::<_, lexgen_bench::Error>(format!("{}: {error}", input.name).into())
    })?;
    Ok(Row { input: input.name, bytes: texts.iter().map(|text| text.len()).sum(), times })
}

/// Pieces of 100 bytes that split no token, from all over the input, and too many for a branch predictor to learn.
fn snippets(input: &Input) -> Vec<&str> {
    const LENGTH: usize = 100;
    const COUNT: usize = 4000;
    let starts = token_starts(input.language(), &input.text);
    let mut snippets = Vec::new();
    let mut free_from = 0;
    for (index, &start) in starts.iter().enumerate() {
        if start >= free_from
            && starts[index..].iter().take(LENGTH + 1).any(|&next| next == start + LENGTH)
        {
            free_from = start + LENGTH;
            snippets.push(&input.text[start..free_from]);
        }
    }
    let step = snippets.len().div_ceil(COUNT).max(1);
    snippets.into_iter().step_by(step).collect()
}
