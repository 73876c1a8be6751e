//! Lexers shaped as people write them, beside logos. An argument chooses rows by a part of their name.

mod lexers;

use std::cell::RefCell;
use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;

use lexgen::__private::Width;
use lexgen::Lex;
use lexgen_bench::{Cell, Crates, Race, Result, Table};
use lexgen_bench_peers::{LEXERS, Source, shapes as logos};

use self::lexers::{Lower, Modal, Script, Words, c, iterate, json, scan};

type Run<'a> = Box<dyn Fn(&'a str) -> u64 + 'a>;

struct Shape<'a> {
    name: &'static str,
    /// Each gets a lexer of its own.
    texts: Vec<&'a str>,
    logos: Run<'a>,
    iterator: fn(&'a str) -> u64,
    scan: Option<fn(&'a str, Option<Width>) -> u64>,
}

impl<'a> Shape<'a> {
    fn of<T>(name: &'static str, text: &'a str, logos: impl Fn(&'a str) -> u64 + 'a) -> Self
    where
        T: Lex<'a, Source = str, Extras: Default> + logos::Kind,
    {
        let logos = Box::new(logos);
        Self { name, texts: vec![text], logos, iterator: iterate::<T>, scan: Some(scan::<T>) }
    }
}

/// The peers' lexer for one of the benchmark's languages, on `text`.
fn plain(language: &str, text: &str) -> impl Fn(&str) -> u64 + use<> {
    let lexer = LEXERS.iter().find(|it| it.language == language && it.name == "logos &str");
    let (run, source) =
        (lexer.expect("logos is always there").checksum, RefCell::new(Source::new(text)));
    move |_| run(&mut source.borrow_mut())
}

fn main() -> ExitCode {
    lexgen_bench::exit(run(&std::env::args().nth(1).unwrap_or_default()))
}

fn run(wanted: &str) -> Result<()> {
    let inputs = lexgen_bench::inputs(|name| name.starts_with("json") || name == "c-lua")?;
    let [lua, minified, _, numbers] = std::array::from_fn(|index| &*inputs[index].text);
    let crates = Crates::of(Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("no parent")?)?;
    let sentences = |language: &str| -> Result<String> {
        let name = format!("lingua-{language}-language-model");
        Ok(crates.files(&name, "testdata/sentences.txt", &["txt"])?.concat())
    };
    let (english, others) = (sentences("english")?, sentences("russian")? + &sentences("chinese")?);
    let shapes = [
        Shape::of::<c::Token>("variants without fields, on C", lua, plain("c", lua)),
        Shape::of::<json::Token>("the same, on JSON of numbers", numbers, plain("json", numbers)),
        Shape::of::<Script>("a script language", lua, logos::script),
        Shape {
            iterator: lexers::script_peeking,
            scan: None,
            ..Shape::of::<Script>("the same, with two peeks", lua, logos::script_peeking)
        },
        Shape::of::<Modal>("strings in a mode", minified, logos::strings_in_a_mode),
        Shape::of::<Words>("letters, in English", &english, logos::words),
        Shape::of::<Words>("letters, in Russian and Chinese", &others, logos::words),
        Shape {
            texts: english.split_whitespace().collect(),
            ..Shape::of::<Words>("a new lexer for each word", "", logos::words)
        },
        Shape::of::<Lower>("prose full of errors", &english, logos::lower),
    ];
    println!("{}", against_logos(shapes.iter().filter(|shape| shape.name.contains(wanted)))?);
    if "reader unclosed".contains(wanted) {
        println!("{}", against_the_iterator(lua)?);
    }
    Ok(())
}

fn against_logos<'a: 'b, 'b>(shapes: impl Iterator<Item = &'b Shape<'a>>) -> Result<Table> {
    const OURS: [&str; 4] = ["iterator", "scan, SSE2", "scan, AVX2", "scan, AVX-512"];
    let mut table =
        Table::new("Times as fast as logos", ["shape", "logos MB/s"].into_iter().chain(OURS));
    for Shape { name, texts, logos, iterator, scan } in shapes {
        let all = |run: &dyn Fn(&'a str) -> u64| {
            texts.iter().map(|text| run(black_box(text))).fold(0, u64::wrapping_add)
        };
        let mut race = Race::new();
        race.add("logos", || all(logos)).add(OURS[0], || all(iterator));
        for (name, mut width) in OURS[1..].iter().zip(Width::available()) {
            width.is_forced = false;
            if let Some(scan) = scan {
                race.add(name, move || all(&|text| scan(text, Some(width))));
            }
        }
        let times = race.run().map_err(|error| format!("{name}: {error}"))?;
        let speed = times.megabytes_per_second("logos", texts.iter().map(|it| it.len()).sum());
        let ratios = OURS.map(|ours| Cell::ratio(times.speedup(ours, "logos")));
        table.row(name, [Cell::whole(speed)].into_iter().chain(ratios));
    }
    table.geometric_mean("geometric mean", |_| true);
    Ok(table)
}

fn against_the_iterator(c: &str) -> Result<Table> {
    let mut table = Table::new("Against our iterator", ["case", "ratio"]);
    let mut row = |name: &str, plain: &dyn Fn() -> u64, other: &dyn Fn() -> u64| -> Result<()> {
        let times = Race::new().add("plain", plain).add("other", other).run()?;
        table.row(name, [Cell::ratio(times.speedup("other", "plain"))]);
        Ok(())
    };
    row("reader, without fields", &|| iterate::<c::Token>(c), &|| lexers::read_c(c))?;
    row("reader, a script language", &|| iterate::<Script>(c), &|| lexers::read_script(c))?;
    // With no comment in it, nothing closes the one in front.
    let mut code = String::new();
    for piece in c.split("/*").skip(1) {
        code += piece.rsplit("*/").next().unwrap_or_default();
    }
    let (alone, unclosed) = (format!("  {code}"), format!("/*{code}"));
    row("after an unclosed comment", &|| lexers::c_after(&alone, 0), &|| {
        lexers::c_after(&unclosed, 2)
    })?;
    Ok(table)
}
