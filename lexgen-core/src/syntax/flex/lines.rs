//! Line numbers from byte offsets.

#[derive(Clone, Debug)]
pub struct Lines {
    starts: Vec<usize>,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let later = text.match_indices('\n').map(|(newline, _)| newline + 1);
        Self { starts: std::iter::once(0).chain(later).collect() }
    }

    /// The line that holds `offset`, from 1.
    pub fn number(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// Where the line that holds `offset` starts.
    pub fn start(&self, offset: usize) -> usize {
        self.starts[self.number(offset) - 1]
    }
}
