//! Inputs made by walking a spec's automaton before any optimization.

use std::collections::VecDeque;

use lexgen_core::__private::automata::{ClassId, Dfa, Nfa, StateId};
use lexgen_core::__private::spec::{ModeChange, ModeId, Spec, Symbol};

use crate::random::Random;

/// Two steps of the widest vector loop, and one more.
const OFFSETS: usize = 33;

pub struct Inputs<'a> {
    spec: &'a Spec,
    dfa: Dfa,
    /// By class.
    ranges: Vec<Vec<(Symbol, Symbol)>>,
    /// By state: each target, the dead one included, with the classes that lead there.
    edges: Vec<Vec<(StateId, Vec<ClassId>)>>,
    pub random: Random,
}

impl<'a> Inputs<'a> {
    pub fn new(spec: &'a Spec, seed: u64) -> Self {
        let dfa = Dfa::new(spec, &Nfa::new(spec).unwrap()).unwrap();
        let mut ranges = vec![Vec::new(); dfa.alphabet.class_count()];
        for &(first, last, class) in dfa.alphabet.ranges() {
            ranges[class.index()].push((first, last));
        }
        let edges_of = |state| {
            let mut edges = std::collections::BTreeMap::<_, Vec<_>>::new();
            for (class, &target) in dfa.alphabet.classes().zip(dfa.row(state)) {
                edges.entry(target).or_default().push(class);
            }
            edges.into_iter().collect()
        };
        let edges = dfa.states().map(edges_of).collect();
        Self { spec, dfa, ranges, edges, random: Random::new(!seed) }
    }

    /// For up to `most` edges: the shortest way there, the edge, and at times a little more.
    pub fn along_edges(&mut self, most: usize) -> Vec<Vec<u8>> {
        let mut is_seen = vec![false; self.dfa.state_count()];
        let mut pending = VecDeque::from([(self.start(ModeId(0), None), Vec::new())]);
        let mut paths = Vec::new();
        while let Some((state, path)) = pending.pop_front() {
            if state == StateId::DEAD || std::mem::replace(&mut is_seen[state.index()], true) {
                continue;
            }
            if let Some(mode) = self.entered_mode(state) {
                pending.push_back((self.start(mode, path.last()), path.clone()));
            }
            for edge in 0..self.edges[state.index()].len() {
                let path = [&path[..], &[self.symbol(state, edge)]].concat();
                pending.push_back((self.edges[state.index()][edge].0, path.clone()));
                paths.push(path);
            }
        }
        self.random.shuffle(&mut paths);
        paths.truncate(most);
        for path in &mut paths {
            let more = *self.random.pick(&[0, 0, 2, 18]);
            path.extend(self.symbols(more, 0));
        }
        paths.into_iter().map(|path| self.spec.encoding.encode(path)).collect()
    }

    /// `len` symbols of tokens, whole and broken, whose loops run up to `longest_run` times.
    pub fn text(&mut self, len: usize, longest_run: usize) -> Vec<u8> {
        self.spec.encoding.encode(self.symbols(len, longest_run))
    }

    /// One text at every distance from the start of the input, and from its end.
    pub fn at_every_offset(&mut self) -> Vec<Vec<u8>> {
        let [before, after] = [(); 2].map(|()| self.symbols(OFFSETS, 3));
        let len = self.random.within(4..=40);
        let text = self.symbols(len, OFFSETS);
        let placed = |offset| {
            let symbols = [&before[..offset], &text, &after[..OFFSETS - 1 - offset]].concat();
            self.spec.encoding.encode(symbols)
        };
        let cut = |len| self.spec.encoding.encode(text[..len].iter().copied());
        (0..OFFSETS).map(placed).chain((0..len).map(cut)).collect()
    }

    fn symbols(&mut self, len: usize, longest_run: usize) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        let mut mode = ModeId(0);
        while symbols.len() < len {
            let state = self.push_token(&mut symbols, mode, len, longest_run);
            let has_lost_track = self.random.one_in(20);
            mode =
                self.entered_mode(state).unwrap_or(if has_lost_track { ModeId(0) } else { mode });
        }
        symbols.truncate(len);
        symbols
    }

    /// Returns the state that the walk ended in.
    fn push_token(
        &mut self,
        symbols: &mut Vec<Symbol>,
        mode: ModeId,
        len: usize,
        run: usize,
    ) -> StateId {
        let mut state = self.start(mode, symbols.last());
        let mut visits = Vec::new();
        while symbols.len() < len {
            let edges = &self.edges[state.index()];
            let dead = usize::from(edges[0].0 == StateId::DEAD);
            let may_end = self.dfa.verdict(state).may_match();
            if may_end && (edges.len() == dead || self.random.one_in(4)) {
                break;
            }
            let breaks = edges.len() == dead || self.random.one_in(12 + 4 * visits.len());
            let edge = if breaks { 0 } else { self.random.within(dead..=edges.len() - 1) };
            let next = edges[edge].0;
            visits.push((state, symbols.len()));
            symbols.push(self.symbol(state, edge));
            if next == StateId::DEAD {
                return next;
            }
            if let Some(&(_, since)) = visits.iter().rfind(|visit| visit.0 == next) {
                if self.random.one_in(2) {
                    let cycle = symbols[since..].to_vec();
                    let longest = if self.random.one_in(3) { run } else { run.min(8) };
                    for _ in 0..self.random.within(0..=longest / cycle.len()) {
                        match next == state && self.random.one_in(2) {
                            true => symbols.push(self.symbol(state, edge)),
                            false => symbols.extend(&cycle),
                        }
                    }
                    visits.clear();
                }
            }
            state = next;
        }
        state
    }

    /// Most often the end of a range, and of one of the first few.
    fn symbol(&mut self, state: StateId, edge: usize) -> Symbol {
        let ranges = &self.ranges[self.random.pick(&self.edges[state.index()][edge].1).index()];
        let among = if self.random.one_in(4) { ranges.len() } else { ranges.len().min(2) };
        let (first, last) = ranges[self.random.below(among)];
        match self.random.below(6) {
            0 | 1 => first,
            2 => last,
            3 => self.random.within(first as usize..=last as usize) as Symbol,
            _ => self.random.within(first as usize..=last.min(first + 30) as usize) as Symbol,
        }
    }

    fn start(&self, mode: ModeId, behind: Option<&Symbol>) -> StateId {
        let alphabet = &self.dfa.alphabet;
        let class = behind.map_or(alphabet.edge(), |&symbol| alphabet.class_of(symbol));
        self.dfa.start(mode.index(), self.dfa.context_after(class))
    }

    /// A pop is taken to lead back to the initial mode.
    fn entered_mode(&self, state: StateId) -> Option<ModeId> {
        let winner = self.spec.rules.get(self.dfa.sure_winner(self.spec, state)?.index())?;
        Some(match winner.action.mode_change? {
            ModeChange::Begin(mode) | ModeChange::Push(mode) => mode,
            ModeChange::Pop => ModeId(0),
        })
    }
}

/// An input as a Rust literal, for the message of a failed test.
pub fn shown(input: &[u8]) -> String {
    match std::str::from_utf8(input) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", input.escape_ascii()),
    }
}
