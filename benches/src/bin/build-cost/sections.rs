use lexgen_bench::{Cell, Result, Table, median};

use crate::project::{Profile, Project};
use crate::source::{Generator, lexer_program, sample_text};

/// Takes the number of keywords.
type Section = fn(usize) -> Result<Table>;

pub const SECTIONS: [(&str, Section); 5] = [
    ("cold", cold),
    ("debug", debug),
    ("release", release),
    ("generator", generator),
    ("backends", backends),
];

const LEXGEN: Generator = Generator::Lexgen(None);

fn cold(_: usize) -> Result<Table> {
    const ROUNDS: usize = 5;
    // Cargo builds a path dependency incrementally, and never one from git or a registry.
    let builds = [(LEXGEN, false), (LEXGEN, true), (Generator::Logos, false)];
    let mut seconds = builds.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        for (&(generator, is_incremental), seconds) in builds.iter().zip(&mut seconds) {
            let project = Project::new(generator)?;
            project.write(&lexer_program(generator, 5))?;
            seconds.push(project.build_cold(is_incremental)?);
        }
    }
    let [ours, by_path, logos] = seconds.map(|seconds| median(seconds).expect("there are rounds"));
    let rows = [("cold debug build, s", ours, logos), ("with lexgen by path, s", by_path, logos)];
    Ok(beside_logos("5 keywords, dependencies included", &rows))
}

fn debug(keywords: usize) -> Result<Table> {
    let row = (
        "debug rebuild after an edit, s",
        rebuild(LEXGEN, keywords)?,
        rebuild(Generator::Logos, keywords)?,
    );
    Ok(beside_logos(&title(keywords), &[row]))
}

fn release(keywords: usize) -> Result<Table> {
    let (ours, logos) =
        (Release::build(LEXGEN, keywords)?, Release::build(Generator::Logos, keywords)?);
    ours.must_agree_with(&logos)?;
    let rows = [
        ("release build, s", ours.seconds, logos.seconds),
        ("code and tables, KB", ours.kilobytes, logos.kilobytes),
    ];
    Ok(beside_logos(&title(keywords), &rows))
}

fn generator(keywords: usize) -> Result<Table> {
    let project = Project::warm(LEXGEN, Profile::Debug)?;
    let mut table =
        Table::new("lexgen's time in the macro, unoptimized", ["keywords", "s", "growth"]);
    let mut previous = None;
    for count in [keywords, keywords * 10] {
        project.write(&lexer_program(LEXGEN, count))?;
        let seconds = median_after_edits(&project, Project::expand)?;
        let growth = previous.replace(seconds).map(|previous| seconds / previous);
        table.row(&count.to_string(), [Cell::decimal(seconds, 3), Cell::ratio(growth)]);
    }
    Ok(table)
}

fn backends(keywords: usize) -> Result<Table> {
    let headers = [
        "keywords, back end",
        "debug rebuild, s",
        "release build, s",
        "KB",
        "MB/s on generated text",
    ];
    let mut table = Table::new("lexgen's back ends", headers);
    for count in [keywords / 10, keywords, keywords * 3, keywords * 10] {
        let mut previous = None;
        for backend in ["match", "table"] {
            let generator = Generator::Lexgen(Some(backend));
            let release = Release::build(generator, count)?;
            release.must_agree_with(previous.as_ref().unwrap_or(&release))?;
            let seconds = [rebuild(generator, count)?, release.seconds]
                .map(|seconds| Cell::decimal(seconds, 2));
            let rest = [release.kilobytes, release.megabytes_per_second].map(Cell::whole);
            table.row(&format!("{count}, {backend}"), seconds.into_iter().chain(rest));
            previous = Some(release);
        }
    }
    Ok(table)
}

fn rebuild(generator: Generator, keywords: usize) -> Result<f64> {
    let project = Project::new(generator)?;
    project.write(&lexer_program(generator, keywords))?;
    project.build(Profile::Debug)?;
    median_after_edits(&project, |project| project.build(Profile::Debug))
}

/// Of three measurements, or of fewer once they have taken long enough for noise not to matter.
fn median_after_edits(project: &Project, measure: impl Fn(&Project) -> Result<f64>) -> Result<f64> {
    let mut seconds = Vec::new();
    while seconds.len() < 3 && seconds.iter().sum::<f64>() < 10.0 {
        project.edit(seconds.len())?;
        seconds.push(measure(project)?);
    }
    Ok(median(seconds).expect("there is a measurement"))
}

/// A release build of the user's crate alone.
struct Release {
    seconds: f64,
    /// Beyond the same program without a lexer.
    kilobytes: f64,
    checksum: u64,
    megabytes_per_second: f64,
}

impl Release {
    fn build(generator: Generator, keywords: usize) -> Result<Self> {
        let project = Project::warm(generator, Profile::Release)?;
        let empty = project.size()?;
        project.write(&lexer_program(generator, keywords))?;
        let seconds = project.build(Profile::Release)?;
        let (checksum, megabytes_per_second) = project.run(&sample_text(keywords))?;
        Ok(Self {
            seconds,
            kilobytes: (project.size()? - empty) / 1e3,
            checksum,
            megabytes_per_second,
        })
    }

    fn must_agree_with(&self, other: &Self) -> Result<()> {
        if self.checksum == other.checksum {
            Ok(())
        } else {
            Err("two lexers with the same rules disagree".into())
        }
    }
}

fn title(keywords: usize) -> String {
    format!("{keywords} case-insensitive keywords and Unicode identifiers")
}

fn beside_logos(title: &str, rows: &[(&str, f64, f64)]) -> Table {
    let mut table = Table::new(title, ["cost", "lexgen", "logos", "logos / lexgen"]);
    for &(label, ours, logos) in rows {
        table.row(
            label,
            [Cell::decimal(ours, 2), Cell::decimal(logos, 2), Cell::Ratio(logos / ours)],
        );
    }
    table
}
