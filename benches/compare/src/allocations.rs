use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexgen_bench::{Cell, Input, Table};
use lexgen_bench_compare::lexers;
use lexgen_bench_peers::Source;

pub fn report(inputs: &[Input]) {
    const LEXERS: [&str; 6] = ["iterator", "iterator &str", "table", "scan", "tokenize", "logos"];
    let headers = ["input", "input KB"].into_iter().chain(LEXERS).chain(["tokenize KB"]);
    let mut table = Table::new("Allocations while lexing", headers);
    for input in inputs {
        let mut source = Source::new(&input.text);
        let mut growth = |name: &str, counter: &AtomicUsize| {
            let lexer = lexers(input.language()).find(|lexer| lexer.name == name)?;
            let before = counter.load(Relaxed);
            black_box((lexer.checksum)(&mut source));
            Some((counter.load(Relaxed) - before) as f64)
        };
        let mut cells = vec![Cell::whole(input.text.len() as f64 / 1e3)];
        cells.extend(LEXERS.map(|name| Cell::whole(growth(name, &CALLS))));
        cells.push(Cell::whole(growth("tokenize", &BYTES).map(|bytes| bytes / 1e3)));
        table.row(input.name, cells);
    }
    println!("{table}");
}

static CALLS: AtomicUsize = AtomicUsize::new(0);
static BYTES: AtomicUsize = AtomicUsize::new(0);

/// Only one thread runs, so this can do without the locked additions that would slow the timed sections.
fn count(bytes: usize) {
    CALLS.store(CALLS.load(Relaxed) + 1, Relaxed);
    BYTES.store(BYTES.load(Relaxed).wrapping_add(bytes), Relaxed);
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.saturating_sub(layout.size()));
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}
