//! The kinds of finding. Their names are part of the command line and of `#[lex(allow(…))]`.

macro_rules! lints {
    ($($lint:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Lint {
            $($lint,)*
        }

        impl Lint {
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$lint),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$lint => $name,)*
                }
            }
        }
    };
}

lints! {
    NeverWins = "never-wins",
    UnmatchedInput = "unmatched-input",
    DefaultRule = "default-rule",
    GreedyDelimiter = "greedy-delimiter",
    CatchAllBeatsSkip = "catch-all-beats-skip",
    OutrunOpener = "outrun-opener",
    WinsOnlyOutsideAscii = "wins-only-outside-ascii",
    PatternInToken = "pattern-in-token",
    UnusedGroup = "unused-group",
    SplitToken = "split-token",
    SuspiciousRange = "suspicious-range",
    InvisibleCharacter = "invisible-character",
    NonAsciiClass = "non-ascii-class",
    SuspiciousSyntax = "suspicious-syntax",
    UnusedDefinition = "unused-definition",
    Reject = "reject",
    UnboundedLookAhead = "unbounded-look-ahead",
    BackingUp = "backing-up",
    UnboundedBackingUp = "unbounded-backing-up",
    Overlap = "overlap",
    Undecided = "undecided",
}
