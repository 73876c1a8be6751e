//! The JavaScript example beside `ress`, a hand-written scanner, on the modules of Node.

use std::hint::black_box;
use std::process::Command;

use js_tokens::Token;
use lexgen::Lex;
use lexgen_bench::{Cell, Race, Result, Table, succeed};

const PRINT_MODULES: &str =
    "process.stdout.write(Object.values(process.binding('natives')).join('\\0'))";

/// Of the places where tokens start. `None` after an error.
fn ours(source: &str) -> Option<u64> {
    Token::lexer(source)
        .spanned()
        .try_fold(0, |sum, (token, span)| black_box(token).ok().map(|_| add(sum, span.start)))
}

fn theirs(source: &str) -> Option<u64> {
    ress::Scanner::new(source).try_fold(0, |sum, item| {
        let item = black_box(item).ok()?;
        Some(if item.is_eof() || item.token.is_comment() { sum } else { add(sum, item.span.start) })
    })
}

fn add(sum: u64, start: usize) -> u64 {
    sum.rotate_left(5) ^ start as u64
}

/// `ress` lacks newer syntax, so only the modules count on which the two agree.
pub fn against_ress() -> Result<Table> {
    let all = String::from_utf8(succeed(Command::new("node").args(["-e", PRINT_MODULES]))?.stdout)?;
    let modules: Vec<_> =
        all.split('\0').filter(|it| ours(it).is_some() && ours(it) == theirs(it)).collect();
    let run = |lex: fn(&str) -> Option<u64>| {
        modules.iter().filter_map(|it| lex(it)).fold(0, u64::wrapping_add)
    };
    let times = Race::new().add("ress", || run(theirs)).add("iterator", || run(ours)).run()?;
    let len = modules.iter().map(|it| it.len()).sum();
    let title = format!("JavaScript, on {} modules of Node, {} KB", modules.len(), len / 1000);
    let mut table = Table::new(&title, ["lexer", "MB/s", "/ ress"]);
    for name in ["ress", "iterator"] {
        table.row(
            name,
            [
                Cell::whole(times.megabytes_per_second(name, len)),
                Cell::ratio(times.speedup(name, "ress")),
            ],
        );
    }
    Ok(table)
}
