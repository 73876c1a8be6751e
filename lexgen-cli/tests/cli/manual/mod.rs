//! The README and the pages under docs/, held against the product.

mod examples;
mod imports;
mod links;

use std::fs;
use std::path::{Path, PathBuf};

struct Page {
    /// From the root of the repository.
    path: String,
    /// The lines outside of blocks.
    prose: Vec<String>,
    blocks: Vec<Block>,
}

struct Block {
    language: String,
    /// From a line `<!-- file: NAME -->` above it. Later commands on the page find it there.
    file: Option<String>,
    text: String,
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn pages() -> Vec<Page> {
    let names =
        fs::read_dir(in_repository("docs")).unwrap().map(|entry| entry.unwrap().file_name());
    let paths = names.map(|name| format!("docs/{}", name.to_string_lossy()));
    paths.filter(|path| path.ends_with(".md")).chain(["README.md".into()]).map(Page::read).collect()
}

impl Page {
    fn read(path: String) -> Self {
        let text = fs::read_to_string(in_repository(&path)).unwrap();
        let mut page = Self { path, prose: Vec::new(), blocks: Vec::new() };
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            let Some(language) = line.strip_prefix("```") else {
                page.prose.push(line.into());
                continue;
            };
            let above = page.prose.last().map_or("", String::as_str);
            let file = above.strip_prefix("<!-- file: ").and_then(|rest| rest.strip_suffix(" -->"));
            let inside = lines.by_ref().take_while(|&line| line != "```");
            page.blocks.push(Block {
                language: language.into(),
                file: file.map(Into::into),
                text: inside.flat_map(|line| [line, "\n"]).collect(),
            });
        }
        page
    }

    fn blocks_in<'a>(&'a self, language: &'a str) -> impl Iterator<Item = &'a Block> {
        self.blocks.iter().filter(move |block| block.language == language)
    }
}
