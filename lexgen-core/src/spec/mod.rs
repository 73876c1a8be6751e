//! What both front ends produce and every later stage reads. It knows no syntax.

mod backend;
mod conditions;
pub mod diagnostic;
mod limits;
mod lint;
mod pattern;
pub mod shape;
mod symbol_set;

pub use backend::Backend;
pub use conditions::{as_neighbour, probed_conditions};
pub use limits::{DEFAULT_MAX_STATES, HOW_TO_RAISE, MAX_NESTING, max_pieces};
pub use lint::Lint;
pub use pattern::{Neighbour, Pattern};
pub use symbol_set::{Symbol, SymbolSet};

use crate::spec::diagnostic::{Location, printable};
use crate::util::id::define_id;

define_id! {
    /// An index into [`Spec::rules`].
    RuleId
}

define_id! {
    /// An index into [`Spec::modes`]. Lexing starts in mode 0.
    ModeId
}

#[derive(Clone, Debug)]
pub struct Spec {
    pub encoding: Encoding,
    pub modes: Vec<Mode>,
    /// In source order. A front end keeps the rules' code in a list of its own, in this order.
    pub rules: Vec<Rule>,
    pub definitions: Vec<Definition>,
    pub max_states: usize,
    pub recovery: Recovery,
    /// Whether a byte order mark at the start is passed over.
    pub skips_bom: bool,
    /// The findings that are turned off for every rule.
    pub allowed: Vec<Lint>,
}

/// How much an error spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recovery {
    #[default]
    Symbol,
    /// All that the attempt read.
    Attempt,
    /// The whole mistaken token.
    Token,
    /// All that an attempt on bytes would read, up to a whole character, as in logos.
    Bytes,
}

/// What a [`Symbol`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Bytes,
    /// Code points of UTF-8 text.
    Text,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub location: Location,
    /// If it is the copy of a mode for the tokens that follow one of these variants. The declared
    /// modes come first, and then all their copies for one list after another.
    pub after: Vec<String>,
}

impl Mode {
    pub fn new(name: String, location: Location) -> Self {
        Self { name, location, after: Vec::new() }
    }
}

/// A named pattern. Its uses are already expanded in the rules.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub location: Location,
    pub is_used: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// What reports call the rule: its variant, or its pattern as written.
    pub name: String,
    /// What errors in the input call it, if not by its name.
    pub display_name: Option<String>,
    /// The place of the pattern.
    pub location: Location,
    pub modes: Vec<ModeId>,
    pub rank: Rank,
    pub pattern: Pattern,
    /// The matched text must also match all of these.
    pub and: Vec<Pattern>,
    /// The matched text must match none of these.
    pub except: Vec<Pattern>,
    /// Must match after the token. Neither consumed nor counted as length.
    pub followed_by: Option<Pattern>,
    /// Must not match after the token.
    pub not_followed_by: Option<Pattern>,
    /// The `s` of flex's `r/s`: counted as length, then given back.
    pub trailing_context: Option<Pattern>,
    /// Makes `pattern` the opener of a token that no automaton can finish.
    pub closer: Option<Closer>,
    /// The named groups that the action reads, in the order in which it asks for them.
    pub captures: Vec<String>,
    pub action: Action,
    /// Marks the catch-all that flex puts after the written rules. Reports count it as no match.
    pub is_default: bool,
    /// Marks a rule that takes the text that no other matches. Its pattern matches nothing.
    pub is_fallback: bool,
    /// A rule that ranks differently in different modes stands once for each rank. The later ones
    /// name the first here.
    pub copy_of: Option<RuleId>,
    /// Whether the pattern as written names nothing outside ASCII, as `\d` doesn't.
    pub is_ascii: bool,
    /// The findings that are turned off for it.
    pub allowed: Vec<Lint>,
}

/// Settles ties in length: the greater rank wins, then the earlier rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// How many modes the rule's own inherits from, one through another.
    pub depth: usize,
    pub priority: i64,
    pub kind: RuleKind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuleKind {
    Skip,
    #[default]
    Regex,
    Token,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Closer {
    /// The token ends where every `open` has had its `close`.
    Nested { open: Vec<u8>, close: Vec<u8> },
    /// The token ends after the first `parts` joined by the text of the opener's first group.
    Fenced { parts: Vec<Vec<u8>> },
    /// The token ends after the first match, the longest there. [`FENCE`] stands for the text of the
    /// opener's first group, whose letters of ASCII may have either case if it `folds`.
    Pattern { pattern: Pattern, folds: bool },
}

pub const FENCE: Symbol = lexgen_runtime::__private::FENCE;

impl Closer {
    /// Whether it repeats a part of the opener.
    pub fn has_fence(&self) -> bool {
        match self {
            Self::Nested { .. } => false,
            Self::Fenced { parts } => parts.len() > 1,
            Self::Pattern { pattern, .. } => {
                pattern.nodes().any(|it| *it == Pattern::symbol(FENCE))
            }
        }
    }
}

/// What can be known of an action without understanding its code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// The user's code, only for comparing and showing.
    pub text: String,
    /// No token comes of the match, and no code runs.
    pub skips: bool,
    /// The action may hand the match on to the runner-up, as flex's REJECT does.
    pub may_reject: bool,
    pub mode_change: Option<ModeChange>,
    /// In a spec with `after`: how far the mode's copy for the next token lies from the mode.
    /// `None` if no token comes of the match.
    pub moves_entry: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Begin(ModeId),
    Push(ModeId),
    Pop,
}

impl Spec {
    /// A spec with one mode and no rules.
    pub fn new(encoding: Encoding, initial_mode: &str) -> Self {
        Self {
            encoding,
            modes: vec![Mode::new(initial_mode.to_owned(), Location::default())],
            rules: Vec::new(),
            definitions: Vec::new(),
            max_states: DEFAULT_MAX_STATES,
            recovery: Recovery::default(),
            skips_bom: false,
            allowed: Vec::new(),
        }
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn rule_ids(&self) -> impl DoubleEndedIterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.modes.len()).map(ModeId::new)
    }

    pub fn declared_modes(&self) -> usize {
        self.modes.partition_point(|mode| mode.after.is_empty())
    }

    /// A declared mode, and its copies for the tokens that may come before.
    pub fn copies(&self, mode: ModeId) -> impl Iterator<Item = ModeId> + use<> {
        (mode.index()..self.modes.len()).step_by(self.declared_modes()).map(ModeId::new)
    }

    /// What to put after an example to say where it is lexed, if that needs saying.
    pub fn in_mode(&self, mode: ModeId) -> String {
        let Mode { name, after, .. } = &self.modes[mode.index()];
        let after = after.first().map(|variant| format!(" following `{variant}`"));
        let name = (self.declared_modes() > 1).then(|| format!(" in mode {}", printable(name)));
        after.into_iter().chain(name).collect()
    }

    /// A sort key that puts the winner of a tie first.
    pub fn precedence(&self, id: RuleId) -> impl Ord + use<> {
        (std::cmp::Reverse(self.rule(id).rank), self.original(id))
    }

    /// The rule as it was written.
    pub fn original(&self, id: RuleId) -> RuleId {
        self.rule(id).copy_of.unwrap_or(id)
    }

    /// The rule for text that no other matches.
    pub fn fallback(&self, mode: ModeId) -> Option<RuleId> {
        let applies =
            |&id: &RuleId| self.rule(id).is_fallback && self.rule(id).modes.contains(&mode);
        self.rule_ids().filter(applies).min_by_key(|&id| self.precedence(id))
    }

    /// Whether a finding about these rules is turned off.
    pub fn allows(&self, lint: Lint, mut rules: impl Iterator<Item = RuleId>) -> bool {
        self.allowed.contains(&lint) || rules.any(|id| self.rule(id).allowed.contains(&lint))
    }

    pub fn has_default_rule(&self) -> bool {
        self.rules.last().is_some_and(|rule| rule.is_default)
    }

    pub fn may_reject(&self) -> bool {
        self.rules.iter().any(|rule| rule.action.may_reject)
    }
}

impl Encoding {
    /// Every symbol that input can hold.
    pub fn symbols(self) -> SymbolSet {
        match self {
            Self::Bytes => SymbolSet::range(0, 0xFF),
            Self::Text => SymbolSet::from_ranges([(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
        }
    }

    /// The input that holds these symbols.
    pub fn encode(self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<u8> {
        let symbols = symbols.into_iter();
        match self {
            Self::Bytes => symbols.map(|symbol| symbol as u8).collect(),
            Self::Text => symbols.filter_map(char::from_u32).collect::<String>().into_bytes(),
        }
    }
}

impl Rule {
    /// A rule of the initial mode with no conditions.
    pub fn new(name: impl Into<String>, location: Location, pattern: Pattern) -> Self {
        Self {
            name: name.into(),
            display_name: None,
            location,
            modes: vec![ModeId(0)],
            rank: Rank::default(),
            pattern,
            and: Vec::new(),
            except: Vec::new(),
            followed_by: None,
            not_followed_by: None,
            trailing_context: None,
            closer: None,
            captures: Vec::new(),
            action: Action::default(),
            is_default: false,
            is_fallback: false,
            copy_of: None,
            is_ascii: false,
            allowed: Vec::new(),
        }
    }

    /// Whether the user wrote it, and it wins by its pattern.
    pub fn is_matched_as_written(&self) -> bool {
        !self.is_default && !self.is_fallback && self.copy_of.is_none()
    }

    /// Whether the pattern alone decides what the rule matches.
    pub fn is_unconditional(&self) -> bool {
        self.and.is_empty()
            && self.except.is_empty()
            && self.followed_by.is_none()
            && self.not_followed_by.is_none()
            && self.trailing_context.is_none()
    }

    /// Whether a match changes nothing but the position.
    pub fn only_skips(&self) -> bool {
        self.action.skips
            && self.action.mode_change.is_none()
            && self.closer.is_none()
            && self.trailing_context.is_none()
    }
}
