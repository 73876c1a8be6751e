//! The automaton that never stops, for the runtime's lanes.
//!
//! Beside the first mode's states it has marked copies of those that a token starts in, and states
//! that stand for not knowing. Those have no rule, so where they lead is only a guess at how to get
//! back in step. A byte that no token can take suggests that a lane started inside a string or a
//! comment, so they pass over the rest of one.

mod folded;

use lexgen_runtime::__private::{FIRST_MARKED, SKIPPED};

pub use self::folded::FoldedTables;
use crate::automata::StateId;
use crate::optimize::Compiled;
use crate::optimize::edges::{Edges, MOST_VARYING_BYTES, Target, count, usual_winner};
use crate::spec::{ModeId, Spec};
use crate::tables::{ActionIds, NO_ACTION, Packed};
use crate::util::hash::{Interner, Map};

/// A loop on this many bytes is taken for the body of a string or comment.
const FEWEST_BODY_BYTES: usize = 192;
/// A data format with so few kinds of token has hardly any mispredicted branches to save.
const MOST_PREDICTABLE_RULES: usize = 16;
const MOST_SHADOWS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum LaneState {
    /// Between two tokens, or after one that the lanes can't tell.
    Start,
    MidLine,
    /// After a byte on which the table would have to decide, and to the end of its character.
    Unsure,
    Known(StateId),
    /// In step with a state of a body that was only guessed.
    Shadow(StateId),
}

/// Owns what a `LaneAutomaton` borrows. The fields are documented there.
pub struct LaneTables {
    pub is_predictable: bool,
    pub columns: [u8; 256],
    pub unmarked: usize,
    pub rows: Vec<u8>,
    pub actions: Packed,
    pub mid_line: u8,
    pub folded: Option<FoldedTables>,
}

/// `None` if the spec doesn't suit the lanes.
pub fn build(spec: &Spec, compiled: &Compiled, actions: &ActionIds) -> Option<LaneTables> {
    let edges = &Edges::new(&compiled.dfa);
    let starts = spec.copies(ModeId(0)).flat_map(|entry| compiled.dfa.starts(entry.index()));
    let starts: Vec<_> = starts.copied().collect();
    // The marks can't say what came before, so a token whose start depends on that is left out.
    let (firsts, varying) = edges.common_row(&starts);
    if varying > MOST_VARYING_BYTES
        || actions.0.iter().any(|&action| action >> 8 >= u32::from(SKIPPED >> 8))
    {
        return None;
    }
    let mut builder = Builder::new(compiled, edges, starts[0], &firsts);
    let rows = builder.rows();
    let action = |state: &LaneState| match *state {
        LaneState::Known(state) => match usual_winner(spec, &compiled.dfa, state) {
            Some(rule) if spec.rule(rule).only_skips() => SKIPPED.into(),
            winner => winner.map_or(NO_ACTION, |rule| actions.of(rule)),
        },
        _ => NO_ACTION,
    };
    let actions: Packed =
        builder.states.iter().flat_map(|states| &states.values).map(action).collect();

    let mut columns = Interner::<Vec<u8>>::default();
    let mut column_of = [0; 256];
    for byte in 0..256 {
        column_of[byte] = match byte > 0 && rows.iter().all(|row| row[byte] == row[byte - 1]) {
            true => column_of[byte - 1],
            false => columns.intern(rows.iter().map(|row| row[byte]).collect()) as u8,
        };
    }
    let rows: Vec<u8> = (0..rows.len())
        .flat_map(|row| columns.values.iter().map(move |column| column[row]))
        .collect();
    let numbers =
        (0..builder.states[0].values.len()).chain(FIRST_MARKED..).map(|state| state as u8);
    let numbered: Vec<_> = numbers.zip(rows.chunks(columns.values.len())).collect();
    let folded = FoldedTables::new(&numbered);
    let mid_line = builder.number(LaneState::MidLine, false);
    let unmarked = builder.states[0].values.len();
    let is_predictable = spec.rules.len() <= MOST_PREDICTABLE_RULES;
    Some(LaneTables {
        is_predictable,
        columns: column_of,
        unmarked,
        rows,
        actions,
        mid_line,
        folded,
    })
}

struct Builder<'a> {
    compiled: &'a Compiled,
    edges: &'a Edges<'a>,
    /// The unmarked states and the marked ones.
    states: [Interner<LaneState>; 2],
    /// The row of the start, which is also where a byte leads if it ends a token.
    restart: [u8; 256],
    /// Where a byte leads that no token can take.
    lost: LaneState,
    /// The states on the way to which something has matched. A failure there is no error.
    backs_up: Map<StateId, ()>,
    shadows: usize,
}

impl<'a> Builder<'a> {
    fn new(
        compiled: &'a Compiled,
        edges: &'a Edges<'a>,
        start: StateId,
        firsts: &[Target; 256],
    ) -> Self {
        let states = Default::default();
        let (lost, backs_up) = (LaneState::MidLine, Map::default());
        let mut this =
            Self { compiled, edges, states, restart: [0; 256], lost, backs_up, shadows: 0 };
        let mut near: Vec<_> = compiled.dfa.targets(start);
        near.extend(near.clone().into_iter().flat_map(|state| compiled.dfa.targets(state)));
        near.sort_unstable();
        near.dedup();
        // A body that ends with its line, so that a wrong guess does no harm past it.
        let bodies =
            near.into_iter().take(FIRST_MARKED).map(|state| (edges.own_loop(state), state));
        let bodies = bodies
            .filter(|(bytes, _)| count(bytes) >= FEWEST_BODY_BYTES && !bytes[usize::from(b'\n')]);
        if let Some((_, body)) = bodies.max_by_key(|(bytes, _)| count(bytes)) {
            this.lost = LaneState::Shadow(body);
        }
        for state in [LaneState::Start, LaneState::MidLine, LaneState::Unsure, this.lost] {
            this.number(state, false);
        }
        this.number(LaneState::Start, true);
        this.restart = firsts.map(|target| match target {
            Target::State(state) => this.number(LaneState::Known(state), true),
            Target::Table => this.number(LaneState::Unsure, true),
            Target::Stop => this.number(this.lost, true),
        });
        this
    }

    /// The rows of the unmarked states, and then those of the marked ones.
    fn rows(&mut self) -> Vec<[u8; 256]> {
        let mut known = Map::default();
        let mut row_of =
            |this: &mut Self, state| *known.entry(state).or_insert_with(|| this.row(state));
        let marked: Vec<_> =
            self.states[1].values.clone().into_iter().map(|state| row_of(self, state)).collect();
        let mut rows = Vec::new();
        while let Some(&state) = self.states[0].values.get(rows.len()) {
            rows.push(row_of(self, state));
        }
        rows.extend(marked);
        rows
    }

    fn row(&mut self, from: LaneState) -> [u8; 256] {
        let mut row = self.restart;
        let (state, follow): (_, fn(_) -> _) = match from {
            LaneState::Start => return row,
            LaneState::MidLine => {
                row = [self.number(from, false); 256];
                row[usize::from(b'\n')] = self.restart[usize::from(b'\n')];
                return row;
            }
            LaneState::Unsure => {
                row[0x80..].fill(self.number(from, false));
                return row;
            }
            LaneState::Known(state) => (state, LaneState::Known),
            LaneState::Shadow(state) => (state, LaneState::Shadow),
        };
        let has_matched =
            self.compiled.dfa.verdict(state).may_match() || self.backs_up.contains_key(&state);
        let mut previous = None;
        for (byte, &target) in self.edges.row(state).iter().enumerate() {
            row[byte] = match (target, previous) {
                (Target::Stop, _) if has_matched || byte == usize::from(b'\n') => continue,
                (_, Some((same, number))) if same == target => number,
                (Target::Stop, _) => self.number(self.lost, false),
                (Target::Table, _) => self.number(LaneState::Unsure, false),
                (Target::State(next), _) => {
                    if has_matched {
                        self.backs_up.insert(next, ());
                    }
                    self.number(follow(next), false)
                }
            };
            previous = Some((target, row[byte]));
        }
        row
    }

    /// States that there is no room for become the start, which has no rule.
    fn number(&mut self, mut state: LaneState, is_marked: bool) -> u8 {
        let states = &mut self.states[usize::from(is_marked)];
        let is_shadow = matches!(state, LaneState::Shadow(_));
        if !states.contains(&state) {
            self.shadows += usize::from(is_shadow);
            if states.values.len() == FIRST_MARKED || is_shadow && self.shadows > MOST_SHADOWS {
                state = LaneState::Start;
            }
        }
        (states.intern(state) as usize + if is_marked { FIRST_MARKED } else { 0 }) as u8
    }
}
