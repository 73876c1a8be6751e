//! The specs under test, as the text that a user would write.

pub mod corpus;
pub mod generated;
pub mod large;
pub mod patterns;

use std::fmt::{self, Write};

use lexgen_core::__private::optimize::Compiled;
use lexgen_core::__private::spec::{ModeChange, ModeId, RuleKind, Spec};
use lexgen_core::__private::syntax::derive::{Derive, Errors};
use lexgen_core::__private::syntax::regex::Case;

/// An enum whose variant `Rn` has rule number `n`, counting from 1.
#[derive(Clone, Default)]
pub struct SpecText {
    pub title: String,
    pub is_bytes: bool,
    /// Skips come first, as in the spec that a derive makes.
    pub rules: Vec<RuleText>,
}

#[derive(Clone, Default)]
pub struct RuleText {
    pub kind: RuleKind,
    pub pattern: String,
    pub priority: i64,
    pub case: Case,
    /// Empty for the initial mode alone.
    pub modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    /// Options such as `except`, each with its pattern.
    pub conditions: Vec<(String, String)>,
    pub has_callback: bool,
}

impl SpecText {
    pub fn new(title: impl Into<String>, is_bytes: bool, mut rules: Vec<RuleText>) -> Self {
        rules.sort_by_key(|rule| rule.kind != RuleKind::Skip);
        Self { title: title.into(), is_bytes, rules }
    }

    pub fn spec(&self) -> Spec {
        self.parse().unwrap_or_else(|message| panic!("{message} in {self}"))
    }

    fn parse(&self) -> Result<Spec, String> {
        let mut errors = Errors::for_macro();
        let derive = Derive::parse(syn::parse_str(&self.to_enum("")).unwrap(), &mut errors);
        errors.diagnostics.first().map_or(Ok(derive.spec), |error| Err(error.message.clone()))
    }

    /// Drops the rules that can never win, which a derive refuses.
    pub fn without_shadowed(mut self) -> Self {
        for shadowed in Compiled::without_keywords(&self.spec()).unwrap().shadowed.iter().rev() {
            self.rules.remove(shadowed.rule.index());
        }
        self
    }

    /// The enum, with further `options` for `#[lex]`.
    pub fn to_enum(&self, options: &str) -> String {
        let mut attributes = format!("#[lex({options})]\n");
        if self.is_bytes {
            attributes += "#[lex(bytes)]\n";
        }
        let last_mode = self.rules.iter().flat_map(RuleText::named_modes).max().unwrap_or_default();
        for mode in 1..=last_mode.0 {
            writeln!(attributes, "#[lex(modes({}))]", mode_name(ModeId(mode))).unwrap();
        }
        let mut variants = String::new();
        for (rule, number) in self.rules.iter().zip(1..) {
            match rule.kind {
                RuleKind::Skip => writeln!(attributes, "#[lex(skip({rule}))]"),
                RuleKind::Regex => writeln!(variants, "    #[regex({rule})] R{number},"),
                RuleKind::Token => writeln!(variants, "    #[token({rule})] R{number},"),
            }
            .unwrap();
        }
        format!("{attributes}pub enum Token {{\n{variants}}}")
    }
}

impl fmt::Display for SpecText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:\n{}", self.title, self.to_enum(""))
    }
}

impl RuleText {
    pub fn new(kind: RuleKind, pattern: impl Into<String>) -> Self {
        Self { kind, pattern: pattern.into(), ..Self::default() }
    }

    pub fn regex(pattern: impl Into<String>) -> Self {
        Self::new(RuleKind::Regex, pattern)
    }

    fn named_modes(&self) -> impl Iterator<Item = ModeId> {
        let entered = match self.mode_change {
            Some(ModeChange::Begin(mode) | ModeChange::Push(mode)) => Some(mode),
            _ => None,
        };
        self.modes.iter().copied().chain(entered)
    }
}

/// The arguments of the rule's attribute.
impl fmt::Display for RuleText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut arguments = vec![format!("{:?}", self.pattern)];
        arguments.extend(self.has_callback.then(|| "|_| ()".to_owned()));
        arguments.extend((self.priority != 0).then(|| format!("priority = {}", self.priority)));
        match self.case {
            Case::Exact => {}
            Case::IgnoreAscii => arguments.push("ignore_ascii_case".to_owned()),
            Case::Ignore => arguments.push("ignore_case".to_owned()),
        }
        let modes: Vec<_> = self.modes.iter().map(|&mode| mode_name(mode)).collect();
        arguments.extend((!modes.is_empty()).then(|| format!("mode({})", modes.join(", "))));
        arguments.extend(self.mode_change.map(|change| match change {
            ModeChange::Begin(mode) => format!("begin = {}", mode_name(mode)),
            ModeChange::Push(mode) => format!("push = {}", mode_name(mode)),
            ModeChange::Pop => "pop".to_owned(),
        }));
        arguments.extend(self.conditions.iter().map(|(name, text)| format!("{name} = {text:?}")));
        f.write_str(&arguments.join(", "))
    }
}

fn mode_name(mode: ModeId) -> String {
    if mode.0 == 0 { "Initial".to_owned() } else { format!("M{}", mode.0) }
}
