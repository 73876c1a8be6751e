//! Decides where the lanes are worth running.
//!
//! They pay for every byte, and the fast path for every token. So they win where tokens are
//! short, and lose in long comments and strings, which the fast path's vector loops pass over.

/// What the lanes cost, by how much of their work takes as long as a token of the fast path.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    /// Where tokens and what is skipped between them are longer on average, the fast path wins.
    bytes_per_token: usize,
    /// Of the bytes that are run again after a wrong guess.
    repeated_bytes_per_token: usize,
    /// Less input than this can't repay the set-up.
    pub shortest_input: usize,
    /// Whether they win on nearly all text, and so need no sample before the first block.
    pub win_mostly: bool,
}

impl Costs {
    /// With a load and a store for each step.
    pub const SCALAR: Self = Self {
        bytes_per_token: 7,
        repeated_bytes_per_token: 8,
        shortest_input: 8 * 1024,
        win_mostly: false,
    };
    /// With the steps taken in vectors.
    pub const VECTOR: Self = Self {
        bytes_per_token: 24,
        repeated_bytes_per_token: 32,
        shortest_input: 2 * 1024,
        win_mostly: true,
    };
}

/// What the caller pays for leaving a batch and finding its way back, in tokens.
const RETURN_COST: usize = 4;
/// How much the caller lexes by itself before its tokens are counted.
const FIRST_SAMPLE: usize = 512;
/// The most, unless blocks have failed.
const LONGEST_FIRST_SAMPLE: usize = 4096;
/// The least after a block in which leaving the lanes cost more than all its tokens.
const SAMPLE_AFTER_FAILURE: usize = 1 << 16;
const LONGEST_SAMPLE: usize = 1 << 20;

pub(super) struct CostModel {
    costs: Costs,
    /// Where the current stretch began, be it a block or a sample.
    from: Option<usize>,
    /// The tokens in the stretch, less what the lanes have lost on it.
    tokens: isize,
    is_block: bool,
    sample: usize,
}

impl CostModel {
    pub const fn new(costs: Costs) -> Self {
        Self { costs, from: None, tokens: 0, is_block: false, sample: FIRST_SAMPLE }
    }

    /// Counts the tokens that the caller has lexed by itself.
    pub fn lexed_alone(&mut self, tokens: usize) {
        self.tokens +=
            if self.is_block { -((tokens * RETURN_COST) as isize) } else { tokens as isize };
    }

    pub fn found(&mut self, tokens: usize) {
        self.tokens += tokens as isize;
    }

    pub fn repeated(&mut self, bytes: usize) {
        self.tokens -= (bytes / self.costs.repeated_bytes_per_token) as isize;
    }

    /// Starts a block at `at` if the last stretch speaks for one, or else says where to ask again.
    pub fn start_block(&mut self, at: usize) -> Result<(), usize> {
        let is_dense = self.from.replace(at).map_or(self.costs.win_mostly, |from| {
            from < at && self.tokens >= ((at - from) / self.costs.bytes_per_token) as isize
        });
        if !self.is_block && !is_dense && self.sample < LONGEST_FIRST_SAMPLE {
            self.sample *= 2;
        } else if self.is_block {
            // Each block that fails makes the next wait longer, so failures are soon a small share.
            let least = if self.tokens < 0 { SAMPLE_AFTER_FAILURE } else { 0 };
            self.sample = if is_dense {
                FIRST_SAMPLE
            } else {
                (self.sample * 4).clamp(least, LONGEST_SAMPLE)
            };
        }
        (self.tokens, self.is_block) = (0, is_dense);
        if is_dense { Ok(()) } else { Err(at.saturating_add(self.sample)) }
    }
}
