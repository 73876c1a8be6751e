//! An automaton in the form that the runtime reads. The emitters print it; the interpreter borrows it.

mod alive;
mod choices;
pub mod closers;
pub mod groups;
mod keywords;
pub mod lanes;
mod letters;
mod packed;
pub mod paths;
mod recovery;
pub mod retreats;
mod wide;

use lexgen_runtime::__private::{self as runtime, ClassId, Cut, Tables};

use self::closers::OwnedCloser;
pub use self::keywords::KeywordTables;
pub use self::packed::Packed;
use crate::automata::{Dfa, Entry, HELPER, StateId};
use crate::optimize::Compiled;
use crate::optimize::edges::{usual_winner, wide_classes};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Encoding, Recovery, RuleId, Spec};

/// The action id that stands for no rule.
pub const NO_ACTION: u32 = runtime::ActionId::NONE.0;

/// The number that the driver reports for each rule: any but 0. Rules may share one if neither has
/// trailing context or hosts keywords.
#[derive(Clone, Debug)]
pub struct ActionIds(pub Vec<u32>);

/// Owns what a [`Tables`] borrows. The fields are documented there.
pub struct OwnedTables {
    pub is_text: bool,
    pub states: usize,
    pub last_memoized: u32,
    pub first_terminal: u32,
    pub edge_class: usize,
    pub byte_class: Packed,
    pub wide_class: [Packed; 3],
    pub letters: [Packed; 3],
    pub next: Packed,
    pub accept: Packed,
    pub choice_lists: Packed,
    pub choices: Packed,
    pub class_sets: Packed,
    pub contexts: usize,
    pub context_of: Packed,
    pub starts: Packed,
    pub cuts: Packed,
    pub keywords: Vec<KeywordTables>,
    pub alive: Packed,
    pub alive_names: String,
    pub fallbacks: Packed,
    pub retreats: Packed,
    pub previous: Packed,
    /// With the cells that the runtime needs for it.
    pub recovery: (Recovery, Packed),
    pub skips_bom: bool,
    /// In the order of their actions.
    pub closers: Vec<OwnedCloser>,
}

impl ActionIds {
    /// Each rule's number, counting from 1.
    pub fn in_source_order(spec: &Spec) -> Self {
        Self((1..=spec.rules.len() as u32).collect())
    }

    pub fn of(&self, rule: RuleId) -> u32 {
        if rule == HELPER { 1 } else { self.0[rule.index()] }
    }

    /// That of the [`usual_winner`].
    pub fn usual_in(&self, spec: &Spec, dfa: &Dfa, state: StateId) -> u32 {
        usual_winner(spec, dfa, state).map_or(NO_ACTION, |rule| self.of(rule))
    }

    /// The action that wins in `state` whatever follows, or else [`NO_ACTION`].
    pub fn in_state(&self, spec: &Spec, dfa: &Dfa, state: StateId) -> u32 {
        dfa.sure_winner(spec, state).map_or(NO_ACTION, |rule| self.of(rule))
    }
}

impl OwnedTables {
    pub fn new(spec: &Spec, compiled: &Compiled, actions: &ActionIds) -> Result<Self, Diagnostic> {
        let Compiled { dfa, layout, .. } = compiled;
        let alphabet = &dfa.alphabet;
        let is_text = spec.encoding == Encoding::Text;
        let byte_class =
            |byte| if is_text && byte >= 0x80 { alphabet.edge() } else { alphabet.class_of(byte) };
        let [choice_lists, choices, class_sets] = choices::pack(spec, dfa, actions);
        let (alive, alive_names) = alive::pack(spec, dfa);
        Ok(Self {
            is_text,
            states: dfa.state_count(),
            last_memoized: layout.memoized as u32,
            first_terminal: layout.first_terminal as u32,
            edge_class: alphabet.class_count(),
            byte_class: (0..256).map(|byte| byte_class(byte).0).collect(),
            wide_class: wide::pack(alphabet),
            letters: letters::pack(dfa),
            next: Packed::new(&columns(dfa)),
            accept: dfa.states().map(|state| actions.in_state(spec, dfa, state)).collect(),
            choice_lists,
            choices,
            class_sets,
            contexts: dfa.context_count(),
            context_of: Packed::trimmed(
                alphabet.classes_and_edge().map(|class| dfa.context_after(class) as u32).collect(),
            ),
            starts: (0..dfa.entries.len())
                .flat_map(|entry| dfa.starts(entry))
                .map(|start| start.0)
                .collect(),
            cuts: cuts(spec, dfa, actions),
            keywords: compiled
                .keywords
                .iter()
                .map(|set| KeywordTables::new(set, actions))
                .collect(),
            alive,
            alive_names,
            fallbacks: fallbacks(spec, actions),
            // A scanner, the only one with a default rule, backs up in its own way.
            retreats: if spec.has_default_rule() {
                Packed::new(&[])
            } else {
                retreats::pack(spec, dfa, actions)
            },
            previous: previous(spec, actions),
            recovery: (spec.recovery, recovery::pack(spec, dfa)),
            skips_bom: spec.skips_bom,
            closers: closers::of(spec, actions)?,
        })
    }

    /// The runtime's view, but for the keywords: their views need a list to live in.
    pub fn view(&self) -> Tables<'_> {
        Tables {
            is_text: self.is_text,
            states: self.states,
            last_memoized: runtime::StateId(self.last_memoized),
            first_terminal: runtime::StateId(self.first_terminal),
            edge_class: ClassId(self.edge_class as u32),
            byte_class: self.byte_class.cells(),
            wide_class: self.wide_class.each_ref().map(Packed::cells),
            letters: self.letters.each_ref().map(Packed::cells),
            next: self.next.cells(),
            accept: self.accept.cells(),
            choice_lists: self.choice_lists.cells(),
            choices: self.choices.cells(),
            class_sets: self.class_sets.cells(),
            contexts: self.contexts,
            context_of: self.context_of.cells(),
            starts: self.starts.cells(),
            cuts: self.cuts.cells(),
            keywords: &[],
            alive: self.alive.cells(),
            alive_names: &self.alive_names,
            fallbacks: self.fallbacks.cells(),
            retreats: self.retreats.cells(),
            previous: self.previous.cells(),
            recovery: match (self.recovery.0, self.recovery.1.cells()) {
                (Recovery::Symbol, _) => runtime::Recovery::Symbol,
                (Recovery::Attempt | Recovery::Token, bodies) => {
                    runtime::Recovery::Attempt { bodies }
                }
                (Recovery::Bytes, leads) => runtime::Recovery::Bytes { leads },
            },
            skips_bom: self.skips_bom,
        }
    }
}

fn columns(dfa: &Dfa) -> Vec<u32> {
    let (states, classes) = (dfa.state_count(), dfa.alphabet.class_count());
    let wide = wide_classes(dfa);
    let mut cells = vec![0; states * (classes + usize::from(!wide.is_empty()))];
    for state in dfa.states() {
        let mut cell = state.index();
        for target in dfa.row(state) {
            cells[cell] = target.0;
            cell += states;
        }
        if !wide.is_empty() && wide.iter().all(|&class| dfa.next(state, class) == state) {
            cells[cell] = state.0;
        }
    }
    cells
}

fn fallbacks(spec: &Spec, actions: &ActionIds) -> Packed {
    let has_any = spec.rules.iter().any(|rule| rule.is_fallback);
    let modes = spec.mode_ids().filter(|_| has_any);
    Packed::trimmed(
        modes.map(|mode| spec.fallback(mode).map_or(NO_ACTION, |it| actions.of(it))).collect(),
    )
}

fn previous(spec: &Spec, actions: &ActionIds) -> Packed {
    let mut cells = vec![0; actions.0.iter().max().map_or(0, |&last| last as usize + 1)];
    for (rule, &action) in spec.rules.iter().zip(&actions.0) {
        cells[action as usize] = rule.action.moves_entry.map_or(0, |offset| offset as u32 + 1);
    }
    Packed::trimmed(cells)
}

fn cuts(spec: &Spec, dfa: &Dfa, actions: &ActionIds) -> Packed {
    let mut cells = Vec::new();
    for id in spec.rule_ids() {
        let rule = spec.rule(id);
        let Some(tail) = &rule.trailing_context else { continue };
        let search = || dfa.entries.iter().position(|&entry| entry == Entry::Head(id));
        let cut = match (tail.fixed_length(), rule.pattern.fixed_length()) {
            (Some(length), _) => [Cut::TAIL, length],
            (None, Some(length)) => [Cut::HEAD, length],
            (None, None) => {
                [Cut::SEARCH, search().expect("the NFA has helpers for such a rule") as u32]
            }
        };
        let first = 2 * actions.of(id) as usize;
        cells.resize(cells.len().max(first + 2), 0);
        cells[first..first + 2].copy_from_slice(&cut);
    }
    Packed::trimmed(cells)
}
