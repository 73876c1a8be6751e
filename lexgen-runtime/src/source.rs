//! This crate's own source, which the generator copies into standalone files.
//!
//! So all of it must be formatted by rustfmt and valid in edition 2021 too, and may name other
//! top-level modules only as `crate::module`.

macro_rules! files {
    ($($path:literal,)*) => { &[$(($path, include_str!($path)),)*] };
}

/// Every file but this one: its path under `src`, and its text.
pub const FILES: &[(&str, &str)] = files![
    "bulk/avx2.rs",
    "bulk/avx512/lookups.rs",
    "bulk/avx512/mod.rs",
    "bulk/avx512/passes.rs",
    "bulk/avx512/steps.rs",
    "bulk/avx512/tile.rs",
    "bulk/avx512/vector.rs",
    "bulk/batch.rs",
    "bulk/cost.rs",
    "bulk/folded.rs",
    "bulk/mod.rs",
    "bulk/passes.rs",
    "bulk/select.rs",
    "bulk/states.rs",
    "bulk/table.rs",
    "bulk/width.rs",
    "dfa/accel/mod.rs",
    "dfa/accel/neon.rs",
    "dfa/accel/simd128.rs",
    "dfa/accel/sse2.rs",
    "dfa/accel/words.rs",
    "dfa/cells.rs",
    "dfa/choices.rs",
    "dfa/ids.rs",
    "dfa/keywords.rs",
    "dfa/mod.rs",
    "dfa/tables.rs",
    "dfa/trailing.rs",
    "dfa/walk.rs",
    "error.rs",
    "incremental/list.rs",
    "incremental/mod.rs",
    "incremental/record.rs",
    "input/buffer.rs",
    "input/lines.rs",
    "input/logos.rs",
    "input/mod.rs",
    "input/position.rs",
    "input/source.rs",
    "input/unseen.rs",
    "input/utf8.rs",
    "lex.rs",
    "lexer/behind.rs",
    "lexer/callback.rs",
    "lexer/close.rs",
    "lexer/fields.rs",
    "lexer/indentation.rs",
    "lexer/margins.rs",
    "lexer/mod.rs",
    "lexer/modes.rs",
    "lexer/parallel.rs",
    "lexer/peek.rs",
    "lexer/queue.rs",
    "lexer/scan.rs",
    "lexer/spanned.rs",
    "lexer/steering.rs",
    "lexer/tokens/iter.rs",
    "lexer/tokens/mod.rs",
    "lib.rs",
    "listing/mod.rs",
    "listing/program.rs",
    "listing/tsv.rs",
    "scanner/borrowed.rs",
    "scanner/ending.rs",
    "scanner/error.rs",
    "scanner/feed.rs",
    "scanner/inputs.rs",
    "scanner/lines.rs",
    "scanner/matched.rs",
    "scanner/matching.rs",
    "scanner/mod.rs",
    "scanner/modes.rs",
    "scanner/output.rs",
    "scanner/reading.rs",
    "scanner/reject.rs",
    "scanner/rules.rs",
    "scanner/text.rs",
    "scanner/unput.rs",
    "search/attempt.rs",
    "search/closer/mod.rs",
    "search/closer/needle.rs",
    "search/closer/pattern.rs",
    "search/cursor.rs",
    "search/driver.rs",
    "search/engine.rs",
    "search/groups.rs",
    "search/memo.rs",
    "search/mod.rs",
    "search/modes.rs",
    "search/paths.rs",
    "search/retreat.rs",
    "search/tokens.rs",
    "search/unmatched.rs",
    "stream/lend.rs",
    "stream/mod.rs",
    "stream/positions.rs",
    "stream/reader.rs",
    "stream/state.rs",
    "util/deque.rs",
    "util/home.rs",
    "util/mod.rs",
    "util/small_list.rs",
    "util/stack.rs",
];

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::path::Path;

    fn check(root: &Path, folder: &Path) {
        for entry in folder.read_dir().unwrap() {
            let path = entry.unwrap().path();
            let name = path.strip_prefix(root).unwrap();
            if path.is_dir() {
                check(root, &path);
            } else if name.extension() == Some("rs".as_ref()) && name != Path::new("source.rs") {
                let is_listed = super::FILES.iter().any(|(listed, _)| Path::new(listed) == name);
                assert!(is_listed, "add {name:?} to `FILES` in source.rs");
            }
        }
    }

    #[test]
    fn lists_every_file() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        check(&root, &root);
    }
}
