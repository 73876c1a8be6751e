//! Counts the time and memory that patterns take, in pieces: about what one character costs.

use super::{Case, PatternError};
use crate::spec::{Pattern, SymbolSet, max_pieces};

pub(super) struct Budget {
    limit: usize,
    spent: usize,
}

impl Budget {
    pub fn new(max_states: usize) -> Self {
        Self { limit: max_pieces(max_states), spent: 0 }
    }

    /// Only the pattern that passes the limit is blamed.
    pub fn spend(&mut self, pieces: usize) -> Result<(), PatternError> {
        if self.spent > self.limit {
            return Err(PatternError::Inherited);
        }
        self.spent = self.spent.saturating_add(pieces);
        if self.spent > self.limit { Err(PatternError::TooLarge(self.limit)) } else { Ok(()) }
    }

    /// For a class or an assertion that became a tree.
    pub fn spend_on_tree(&mut self, tree: &Pattern) -> Result<(), PatternError> {
        let cost = |node: &Pattern| match node {
            Pattern::Behind(side) | Pattern::Ahead(side) => 1 + side.symbols.ranges().len() / 8,
            _ => 1,
        };
        self.spend(tree.nodes().map(cost).sum())
    }

    /// Before a class is built. `regex-syntax` sorts it anew for each member, and folds each
    /// character of a Unicode class on its own.
    pub fn spend_on_class(&mut self, text: &str, case: Case) -> Result<(), PatternError> {
        let is_large = |escaped: &&str| escaped.starts_with(['p', 'P', 'w', 'W']);
        let large_members = text.split('\\').skip(1).filter(is_large).count();
        let per_member = if case == Case::Exact { 64 } else { 1024 };
        self.spend((text.len() / 128).saturating_pow(2).saturating_add(large_members * per_member))
    }

    /// After a class is built.
    pub fn spend_on_members(&mut self, set: &SymbolSet, case: Case) -> Result<(), PatternError> {
        self.spend(set.ranges().len() / 8 + if case == Case::Exact { 0 } else { set.len() / 400 })
    }
}
