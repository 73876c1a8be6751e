//! Regular expressions, with case folding, named classes and definitions already resolved.

use super::{Symbol, SymbolSet};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    /// One symbol of the set.
    Set(SymbolSet),
    /// With no parts, the empty string.
    Concat(Vec<Pattern>),
    /// In order of preference, which counts only in a rule with a lazy repeat.
    Alternation(Vec<Pattern>),
    Repeat {
        pattern: Box<Pattern>,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
    /// A capture group. Numbers count opening parentheses from 1.
    Group {
        pattern: Box<Pattern>,
        number: u32,
        name: Option<String>,
    },
    /// What the first matches and the second doesn't. Neither may hold an assertion.
    Difference(Box<Pattern>, Box<Pattern>),
    /// Asserts what comes just before this point. All anchors are made of this and `Ahead`.
    Behind(Neighbour),
    /// Asserts what comes just after this point.
    Ahead(Neighbour),
}

/// What an assertion accepts on its side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Neighbour {
    pub symbols: SymbolSet,
    /// The start or end of the input passes too.
    pub or_edge: bool,
}

impl Pattern {
    pub const EMPTY: Self = Self::Concat(Vec::new());

    pub fn symbol(symbol: impl Into<Symbol>) -> Self {
        Self::Set(SymbolSet::single(symbol.into()))
    }

    pub fn literal(symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Self {
        Self::Concat(symbols.into_iter().map(Self::symbol).collect())
    }

    /// A greedy repeat.
    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat { pattern: Box::new(self), min, max, is_lazy: false }
    }

    /// flex's `^`, and the `regex` crate's `(?m)^`.
    pub fn line_start() -> Self {
        Self::Behind(Neighbour { symbols: SymbolSet::single(b'\n'.into()), or_edge: true })
    }

    /// This pattern and all below it, parents first and left to right.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            match node {
                Self::Concat(parts) | Self::Alternation(parts) => {
                    pending.extend(parts.iter().rev())
                }
                Self::Repeat { pattern, .. } | Self::Group { pattern, .. } => pending.push(pattern),
                Self::Difference(kept, removed) => pending.extend([&**removed, &**kept]),
                Self::Set(_) | Self::Behind(_) | Self::Ahead(_) => {}
            }
            Some(node)
        })
    }

    pub fn has_lazy_repeat(&self) -> bool {
        self.nodes().any(|node| matches!(node, Self::Repeat { is_lazy: true, .. }))
    }

    /// Whether every match passes through a group of this name.
    pub fn always_has(&self, wanted: &str) -> bool {
        match self {
            Self::Group { pattern, name, .. } => {
                name.as_deref() == Some(wanted) || pattern.always_has(wanted)
            }
            Self::Concat(parts) => parts.iter().any(|part| part.always_has(wanted)),
            Self::Alternation(parts) => parts.iter().all(|part| part.always_has(wanted)),
            Self::Repeat { pattern, min, .. } => *min > 0 && pattern.always_has(wanted),
            _ => false,
        }
    }

    /// Whether it matches the empty string, given that its assertions hold.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Alternation(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { pattern, min, .. } => *min == 0 || pattern.is_nullable(),
            Self::Group { pattern, .. } => pattern.is_nullable(),
            Self::Difference(kept, removed) => kept.is_nullable() && !removed.is_nullable(),
            Self::Behind(_) | Self::Ahead(_) => true,
        }
    }

    /// The number of symbols in a match, if the pattern's shape fixes it.
    pub fn fixed_length(&self) -> Option<u32> {
        match self {
            Self::Set(_) => Some(1),
            Self::Concat(parts) => {
                parts.iter().try_fold(0u32, |sum, part| sum.checked_add(part.fixed_length()?))
            }
            Self::Alternation(parts) => {
                let mut lengths = parts.iter().map(Self::fixed_length);
                let first = lengths.next()??;
                lengths.all(|length| length == Some(first)).then_some(first)
            }
            Self::Repeat { pattern, min, max, .. } if *max == Some(*min) => {
                pattern.fixed_length()?.checked_mul(*min)
            }
            Self::Repeat { .. } => None,
            Self::Group { pattern, .. } | Self::Difference(pattern, _) => pattern.fixed_length(),
            Self::Behind(_) | Self::Ahead(_) => Some(0),
        }
    }

    /// Makes every repeat greedy, so that the rule offers its longest match.
    pub fn make_greedy(&mut self) {
        match self {
            Self::Concat(parts) | Self::Alternation(parts) => {
                parts.iter_mut().for_each(Self::make_greedy)
            }
            Self::Repeat { pattern, is_lazy, .. } => {
                *is_lazy = false;
                pattern.make_greedy();
            }
            Self::Group { pattern, .. } => pattern.make_greedy(),
            _ => {}
        }
    }

    /// The pattern that matches the same strings backwards.
    pub fn reversed(&self) -> Self {
        let reverse = |pattern: &Self| Box::new(pattern.reversed());
        match self {
            Self::Set(set) => Self::Set(set.clone()),
            Self::Concat(parts) => Self::Concat(parts.iter().rev().map(Self::reversed).collect()),
            Self::Alternation(parts) => {
                Self::Alternation(parts.iter().map(Self::reversed).collect())
            }
            Self::Repeat { pattern, min, max, .. } => pattern.reversed().repeat(*min, *max),
            Self::Group { pattern, .. } => pattern.reversed(),
            Self::Difference(kept, removed) => Self::Difference(reverse(kept), reverse(removed)),
            Self::Behind(neighbour) => Self::Ahead(neighbour.clone()),
            Self::Ahead(neighbour) => Self::Behind(neighbour.clone()),
        }
    }
}
