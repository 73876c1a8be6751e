use std::fmt;

/// A titled Markdown table. A column with nothing in it is left out.
pub struct Table {
    title: String,
    headers: Vec<String>,
    rows: Vec<(String, Vec<Cell>)>,
    means: Vec<(String, Vec<Cell>)>,
}

pub enum Cell {
    Empty,
    Text(String),
    /// Counts towards geometric means.
    Ratio(f64),
}

impl Cell {
    pub fn ratio(value: impl Into<Option<f64>>) -> Self {
        value.into().map_or(Self::Empty, Self::Ratio)
    }

    pub fn whole(value: impl Into<Option<f64>>) -> Self {
        Self::decimal(value, 0)
    }

    pub fn decimal(value: impl Into<Option<f64>>, places: usize) -> Self {
        value.into().map_or(Self::Empty, |value| Self::Text(format!("{value:.places$}")))
    }

    fn text(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) => text.replace('|', "\\|"),
            Self::Ratio(ratio) => format!("{ratio:.2}×"),
        }
    }
}

impl Table {
    /// The first header stands over the rows' labels.
    pub fn new(title: &str, headers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let headers = headers.into_iter().map(Into::into).collect();
        Self { title: title.to_owned(), headers, rows: Vec::new(), means: Vec::new() }
    }

    pub fn row(&mut self, label: &str, cells: impl IntoIterator<Item = Cell>) {
        let cells: Vec<Cell> = cells.into_iter().collect();
        assert_eq!(cells.len() + 1, self.headers.len(), "row `{label}` doesn't fit the headers");
        self.rows.push((label.to_owned(), cells));
    }

    /// Adds the means of the ratios in the rows whose labels are `included`, if there are several such rows.
    pub fn geometric_mean(&mut self, label: &str, included: impl Fn(&str) -> bool) {
        let rows: Vec<_> =
            self.rows.iter().filter(|(label, _)| included(label)).map(|(_, cells)| cells).collect();
        if rows.len() > 1 {
            let ratio =
                |cell: &Cell| if let Cell::Ratio(ratio) = *cell { Some(ratio) } else { None };
            let mean = |column: usize| {
                geometric_mean(rows.iter().filter_map(|cells| ratio(&cells[column])))
            };
            let cells = (0..rows[0].len()).map(|column| Cell::ratio(mean(column))).collect();
            self.means.push((format!("**{label}**"), cells));
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![self.headers.clone()];
        for (label, cells) in self.rows.iter().chain(&self.means) {
            lines.push([label.clone()].into_iter().chain(cells.iter().map(Cell::text)).collect());
        }
        let columns: Vec<(usize, usize)> = (0..self.headers.len())
            .filter(|&column| lines[1..].iter().any(|line| !line[column].is_empty()))
            .map(|column| {
                (column, lines.iter().map(|line| line[column].chars().count()).fold(0, usize::max))
            })
            .collect();
        writeln!(f, "### {}\n", self.title)?;
        for (number, line) in lines.iter().enumerate() {
            for &(column, width) in &columns {
                let text = &line[column];
                if column == 0 {
                    write!(f, "| {text:width$} ")
                } else {
                    write!(f, "| {text:>width$} ")
                }?;
            }
            writeln!(f, "|")?;
            if number == 0 {
                for &(column, width) in &columns {
                    write!(f, "|-{}{}", "-".repeat(width), if column == 0 { '-' } else { ':' })?;
                }
                writeln!(f, "|")?;
            }
        }
        Ok(())
    }
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (count, sum) =
        values.into_iter().fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value.ln()));
    (count > 0.0).then(|| (sum / count).exp())
}

#[test]
fn ratios_are_averaged_and_empty_columns_dropped() {
    let mut table = Table::new("T", ["in", "absent", "n", "a / b"]);
    table.row("x", [Cell::Empty, Cell::whole(7.2), Cell::ratio(2.0)]);
    table.row("y", [Cell::Empty, Cell::whole(9.0), Cell::ratio(8.0)]);
    table.geometric_mean("m", |_| true);
    let expected = "### T\n\n| in    | n | a / b |\n|-------|--:|------:|\n\
        | x     | 7 | 2.00× |\n| y     | 9 | 8.00× |\n| **m** |   | 4.00× |\n";
    assert_eq!(table.to_string(), expected);
}
