use crate::Result;

/// The sections and rows named on the command line. Naming none of a sort selects all of that sort.
pub struct Filter {
    sections: Vec<String>,
    rows: Vec<String>,
}

impl Filter {
    pub fn from_args(sections: &[&str], rows: &[&str]) -> Result<Self> {
        Self::new(std::env::args().skip(1), sections, rows)
    }

    /// Each word is a section's name, or the start of the names of some rows.
    pub fn new(
        words: impl IntoIterator<Item = String>,
        sections: &[&str],
        rows: &[&str],
    ) -> Result<Self> {
        let (chosen_sections, chosen_rows): (Vec<_>, Vec<_>) =
            words.into_iter().partition(|word| sections.contains(&word.as_str()));
        if let Some(word) =
            chosen_rows.iter().find(|word| !rows.iter().any(|row| row.starts_with(*word)))
        {
            return Err(format!(
                "`{word}` selects nothing; choose from: {}",
                [sections, rows].concat().join(" ")
            )
            .into());
        }
        Ok(Self { sections: chosen_sections, rows: chosen_rows })
    }

    pub fn has_section(&self, name: &str) -> bool {
        self.sections.is_empty() || self.sections.iter().any(|section| section == name)
    }

    pub fn has_row(&self, name: &str) -> bool {
        self.rows.is_empty() || self.rows.iter().any(|row| name.starts_with(row))
    }
}

#[test]
fn words_select_sections_and_rows() {
    let filter = |word: &str| {
        Filter::new([word.to_owned()], &["scan", "table"], &["c-lua", "json-a", "json-b"])
    };
    let json = filter("json").unwrap();
    assert!(json.has_section("table") && json.has_row("json-b") && !json.has_row("c-lua"));
    let scan = filter("scan").unwrap();
    assert!(scan.has_section("scan") && !scan.has_section("table") && scan.has_row("c-lua"));
    assert!(filter("jsno").is_err());
}
