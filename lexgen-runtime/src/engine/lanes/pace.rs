//! Decides where the lanes are worth running.
//!
//! They pay for every byte, and the quick engine for every token. So they win where tokens are
//! short, and lose in long comments and strings, which the quick engine's vector loops pass over.

/// Where tokens and what is skipped between them are longer on average, the quick engine wins.
const MOST_BYTES_PER_TOKEN: usize = 7;
/// What the caller pays for leaving a batch and finding its way back, in tokens.
const DETOUR_COST: usize = 4;
/// How many bytes cost a token to run again after a wrong guess.
const REPEATED_BYTES_PER_TOKEN: usize = 8;
/// How much the caller lexes by itself before its tokens are counted.
const FIRST_SAMPLE: usize = 512;
/// The most, unless blocks have failed.
const LONGEST_FIRST_SAMPLE: usize = 4096;
const LONGEST_SAMPLE: usize = 1 << 18;

pub(super) struct Pace {
    /// Where the current stretch began, be it a block or a sample.
    from: Option<usize>,
    /// The tokens in the stretch, less what the lanes have lost on it.
    tokens: isize,
    is_block: bool,
    sample: usize,
}

impl Pace {
    pub const fn new() -> Self {
        Self { from: None, tokens: 0, is_block: false, sample: FIRST_SAMPLE }
    }

    /// Counts the tokens that the caller has lexed by itself.
    pub fn lexed_alone(&mut self, tokens: usize) {
        self.tokens +=
            if self.is_block { -((tokens * DETOUR_COST) as isize) } else { tokens as isize };
    }

    pub fn found(&mut self, tokens: usize) {
        self.tokens += tokens as isize;
    }

    pub fn repeated(&mut self, bytes: usize) {
        self.tokens -= (bytes / REPEATED_BYTES_PER_TOKEN) as isize;
    }

    /// Starts a block at `at` if the last stretch speaks for one, or else says where to ask again.
    pub fn start_block(&mut self, at: usize) -> Result<(), usize> {
        let is_dense = self.from.replace(at).is_some_and(|from| {
            from < at && self.tokens >= ((at - from) / MOST_BYTES_PER_TOKEN) as isize
        });
        if !self.is_block && !is_dense && self.sample < LONGEST_FIRST_SAMPLE {
            self.sample *= 2;
        } else if self.is_block {
            // Each block that fails makes the next wait longer, so failures are soon a small share.
            self.sample =
                if is_dense { FIRST_SAMPLE } else { (self.sample * 4).min(LONGEST_SAMPLE) };
        }
        (self.tokens, self.is_block) = (0, is_dense);
        if is_dense { Ok(()) } else { Err(at.saturating_add(self.sample)) }
    }
}
