//! This crate's own source, which the generator copies into standalone files.
//!
//! So all of it must be formatted by rustfmt and valid in edition 2021 too, and may name other
//! top-level modules only as `crate::module`.

macro_rules! files {
    ($($path:literal,)*) => { &[$(($path, include_str!($path)),)*] };
}

/// Every file but this one: its path under `src`, and its text.
pub const FILES: &[(&str, &str)] = files![
    "closer.rs",
    "deque.rs",
    "engine/attempt.rs",
    "engine/cells.rs",
    "engine/choices.rs",
    "engine/guard.rs",
    "engine/keywords.rs",
    "engine/lanes/avx2.rs",
    "engine/lanes/avx512/lookups.rs",
    "engine/lanes/avx512/mod.rs",
    "engine/lanes/avx512/passes.rs",
    "engine/lanes/avx512/steps.rs",
    "engine/lanes/avx512/tile.rs",
    "engine/lanes/avx512/vector.rs",
    "engine/lanes/batch.rs",
    "engine/lanes/folded.rs",
    "engine/lanes/mod.rs",
    "engine/lanes/pace.rs",
    "engine/lanes/passes.rs",
    "engine/lanes/select.rs",
    "engine/lanes/states.rs",
    "engine/lanes/table.rs",
    "engine/lanes/width.rs",
    "engine/mod.rs",
    "engine/run/mod.rs",
    "engine/run/sse2.rs",
    "engine/run/words.rs",
    "engine/tables.rs",
    "engine/trailing.rs",
    "engine/utf8.rs",
    "engine/walk.rs",
    "error.rs",
    "groups.rs",
    "lexer/callback.rs",
    "lexer/incremental/list.rs",
    "lexer/incremental/mod.rs",
    "lexer/incremental/record.rs",
    "lexer/indentation.rs",
    "lexer/lex.rs",
    "lexer/lines.rs",
    "lexer/mod.rs",
    "lexer/modes.rs",
    "lexer/parallel.rs",
    "lexer/parts.rs",
    "lexer/queue.rs",
    "lexer/source.rs",
    "lexer/spanned.rs",
    "lexer/steering.rs",
    "lexer/stream/buffer.rs",
    "lexer/stream/lend.rs",
    "lexer/stream/matcher.rs",
    "lexer/stream/mod.rs",
    "lexer/stream/reader.rs",
    "lexer/stream/state.rs",
    "lexer/tokens.rs",
    "lexer/whole.rs",
    "lib.rs",
    "listing.rs",
    "scanner/buffer.rs",
    "scanner/ending.rs",
    "scanner/error.rs",
    "scanner/inputs.rs",
    "scanner/lines.rs",
    "scanner/matching.rs",
    "scanner/mod.rs",
    "scanner/modes.rs",
    "scanner/output.rs",
    "scanner/reject.rs",
    "scanner/rules.rs",
    "scanner/text.rs",
    "scanner/unput.rs",
    "small_list.rs",
    "stack.rs",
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
