//! What `%option borrow` rules out.

use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::flex::FlexFile;
use crate::syntax::flex::code::{is_among, significant_tokens};

const NEEDS_BUFFER: &str = "unput unput_all restart push_input push_bytes pop_input input_depth";

pub(super) fn refuse_buffers(file: &FlexFile) -> Result<(), Diagnostic> {
    let refusal = |location, what: &str| {
        let error = Diagnostic::error(
            location,
            format!("`{what}` needs a buffer, which `%option borrow` doesn't have"),
        );
        Err(error.with_help("use `yy.less` or a second scanner, or leave the option out"))
    };
    if let Some(wrap) = &file.options.wrap {
        return refusal(wrap.location, "%option wrap");
    }
    for code in file.all_code() {
        let tokens: Vec<_> = significant_tokens(&code.text).collect();
        if let Some([.., name]) = tokens.windows(3).find(|it| {
            it[0].text == "yy" && it[1].text == "." && is_among(it[2].text, NEEDS_BUFFER)
        }) {
            let base = code.location.start;
            return refusal(
                Location { start: base + name.start, end: base + name.end() },
                name.text,
            );
        }
    }
    Ok(())
}

/// Whether the scanner reads or writes, and so can't do with `alloc`.
pub fn needs_std(file: &FlexFile, echoes_unmatched: bool) -> bool {
    let options = &file.options;
    let mut words = file.all_code().flat_map(|code| significant_tokens(&code.text));
    !options.borrow
        || echoes_unmatched
        || options.main
        || options.debug
        || words.any(|it| {
            matches!(it.text, "std" | "echo" | "output" | "set_output" | "print" | "println")
        })
}
