use std::fs;

use super::{in_repository, pages};
use crate::{Folder, finish};

#[test]
fn every_page_with_rust_is_a_doctest() {
    let doctests = fs::read_to_string(in_repository("tests/manual/src/lib.rs")).unwrap();
    for page in pages() {
        let has_rust = page.blocks.iter().any(|block| block.language.starts_with("rust"));
        assert!(!has_rust || doctests.contains(&page.path), "{}", page.path);
    }
}

/// So they are compiled too, with the crates and build scripts that they need.
#[test]
fn ignored_blocks_are_excerpts_of_the_examples() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let examples = fs::read_dir(in_repository("examples")).unwrap();
    let programs = examples.map(|folder| folder.unwrap().path().join("src/main.rs"));
    let code = squeezed(&programs.flat_map(fs::read_to_string).collect::<String>());
    for page in pages() {
        for block in page.blocks_in("rust,ignore") {
            assert!(code.contains(&squeezed(&block.text)), "{}:\n{}", page.path, block.text);
        }
    }
}

/// Those with a name are left to the page's commands.
#[test]
fn specs_compile() {
    let folder = Folder::with_spec("");
    let mut modules = String::new();
    for page in pages() {
        for (index, block) in page.blocks_in("lex").filter(|block| block.file.is_none()).enumerate()
        {
            let name =
                format!("{}_{index}", page.path.replace(['/', '-', '.'], "_").to_lowercase());
            let start = if block.text.contains("%%\n") { "" } else { "%%\n" };
            folder.write(&format!("{name}.l"), format!("{start}{}", block.text));
            folder.lexgen(&format!("{name}.l -o {name}.rs")).ok();
            modules += &format!("pub mod {name};\n");
        }
    }
    assert!(!modules.is_empty());
    folder.write("lib.rs", modules);
    let arguments = "--edition 2024 --crate-type lib --emit metadata lib.rs";
    finish(&mut folder.program("rustc", arguments), b"").ok();
}

#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    let binaries = std::path::Path::new(env!("CARGO_BIN_EXE_lexgen")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    for page in pages() {
        let folder = Folder::with_spec("");
        for block in &page.blocks {
            if let Some(name) = &block.file {
                folder.write(name, &block.text);
            } else if block.language == "console" {
                let mut session = String::new();
                for command in block.text.lines().filter_map(|line| line.strip_prefix("$ ")) {
                    let mut shell = folder.program("sh", "-c");
                    shell.arg(format!("exec 2>&1; {command}")).env("PATH", &path);
                    session += &format!("$ {command}\n{}", finish(&mut shell, b"").out);
                }
                assert!(session == block.text, "{} should show:\n{session}", page.path);
            }
        }
    }
}
