//! The kinds of finding. Their names are part of the command line.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lint {
    NeverWins,
    UnmatchedInput,
    DefaultRule,
    GreedyDelimiter,
    NonAsciiClass,
    SuspiciousSyntax,
    UnusedDefinition,
    Reject,
    UnboundedLookAhead,
    BackingUp,
    UnboundedBackingUp,
    Overlap,
    Undecided,
}

impl Lint {
    pub const ALL: [Self; 13] = [
        Self::NeverWins,
        Self::UnmatchedInput,
        Self::DefaultRule,
        Self::GreedyDelimiter,
        Self::NonAsciiClass,
        Self::SuspiciousSyntax,
        Self::UnusedDefinition,
        Self::Reject,
        Self::UnboundedLookAhead,
        Self::BackingUp,
        Self::UnboundedBackingUp,
        Self::Overlap,
        Self::Undecided,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::NeverWins => "never-wins",
            Self::UnmatchedInput => "unmatched-input",
            Self::DefaultRule => "default-rule",
            Self::GreedyDelimiter => "greedy-delimiter",
            Self::NonAsciiClass => "non-ascii-class",
            Self::SuspiciousSyntax => "suspicious-syntax",
            Self::UnusedDefinition => "unused-definition",
            Self::Reject => "reject",
            Self::UnboundedLookAhead => "unbounded-look-ahead",
            Self::BackingUp => "backing-up",
            Self::UnboundedBackingUp => "unbounded-backing-up",
            Self::Overlap => "overlap",
            Self::Undecided => "undecided",
        }
    }
}
