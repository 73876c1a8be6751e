//! No engine reads a byte outside its input.

#![allow(unsafe_code)]

use std::process::Command;

use lexgen_fuzz_checks::engines_in_place;

/// Each ends inside a run that is passed over with vectors, or in a keyword, which is read as a word.
const FILLINGS: [(&str, &str); 9] = [
    ("", "a"),
    ("", " "),
    ("", "7"),
    ("", "x"),
    ("\"", "b"),
    ("/*", "c"),
    ("//", "é"),
    ("", "if int else "),
    ("", "[1,true] "),
];

/// Every length up to three vectors, and both sides of the lanes' shortest blocks.
fn inputs(step: usize, long_lengths: &[usize]) -> impl Iterator<Item = Vec<u8>> {
    let short = FILLINGS.iter().flat_map(move |f| (0..50).step_by(step).map(move |len| (f, len)));
    let long = FILLINGS[7..].iter().flat_map(|f| long_lengths.iter().map(move |&len| (f, len)));
    short.chain(long).map(|(&(opener, filling), len)| {
        opener.chars().chain(filling.chars().cycle()).take(len).collect::<String>().into_bytes()
    })
}

#[test]
fn inputs_may_touch_unmapped_pages() {
    let memory = between_unmapped_pages();
    for input in inputs(1, &[2047, 2048, 2049, 2559, 2560, 2561, 2623, 2624, 4096, 9001]) {
        for start in [0, memory.len() - input.len()] {
            let placed = &mut memory[start..][..input.len()];
            placed.copy_from_slice(&input);
            engines_in_place(placed);
        }
    }
}

fn between_unmapped_pages() -> &'static mut [u8] {
    /// A multiple of every system's page size.
    const LEN: usize = 1 << 16;
    let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
    // SAFETY: the mapping is new and never released, and the slice is its accessible middle third.
    unsafe {
        let all = libc::mmap(std::ptr::null_mut(), 3 * LEN, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(all, libc::MAP_FAILED);
        let middle = all.byte_add(LEN);
        assert_eq!(libc::mprotect(middle, LEN, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(middle.cast(), LEN)
    }
}

/// Valgrind also sees the lanes' own buffers, and the use of bytes that were never written.
#[test]
fn valgrind_finds_no_bad_read() {
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--error-exitcode=9", "--partial-loads-ok=no"]);
    valgrind.arg(std::env::current_exe().unwrap()).args(["--ignored", "inputs_that_fill"]);
    let Ok(output) = valgrind.output() else {
        assert!(std::env::var_os("CI").is_none(), "valgrind is missing");
        return eprintln!("skipped: valgrind is missing");
    };
    let [out, errors] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success() && out.contains("1 passed"), "{out}{errors}");
}

#[test]
#[ignore = "another test runs it under valgrind"]
fn inputs_that_fill_their_allocation() {
    inputs(15, &[2561]).for_each(|input| engines_in_place(&input.into_boxed_slice()));
}
