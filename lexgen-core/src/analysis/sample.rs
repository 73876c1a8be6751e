//! Inputs for users' tests and fuzzers: some for each rule, or enough to take every transition.

use std::collections::VecDeque;

use super::{Analysis, Lexed};
use crate::automata::{ClassId, Dfa, Example, Examples, StateId};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Closer, Encoding, ModeId, RuleId, Symbol};
use crate::util::hash::{Map, mix};

/// How many symbols a random walk may spend beyond the shortest way.
const MOST_WANDERING: usize = 12;
/// A walk for coverage stops looking for new transitions after this many bytes.
const LONGEST_COVER: usize = 64;
/// A rule is taken to have no more inputs after this many walks in a row find none.
const MOST_FAILURES: usize = 32;

pub struct Sampler<'a> {
    analysis: &'a Analysis<'a>,
    dfa: &'a Dfa,
    modes: &'a [ModeId],
    examples: Examples<'a>,
    wins: Vec<Option<Example>>,
    /// By state.
    sources: Vec<Vec<StateId>>,
    /// By rule: the states where it may win.
    goals: Vec<Vec<StateId>>,
    /// By class: its symbols that print well, or else the plainest.
    symbols: Vec<Vec<Symbol>>,
}

/// By state: the fewest symbols that lead to a goal. States that lead to none are missing.
type Distances = Map<StateId, usize>;

impl<'a> Sampler<'a> {
    /// The `modes` must be in order.
    pub fn new(analysis: &'a Analysis<'a>, modes: &'a [ModeId]) -> Result<Self, Diagnostic> {
        let dfa = analysis.dfa();
        let examples = Examples::new(dfa, |mode| modes.binary_search(&mode).is_ok());
        let mut sources = vec![Vec::new(); dfa.state_count()];
        let mut goals = vec![Vec::new(); analysis.spec.rules.len()];
        for &state in &examples.order {
            dfa.targets(state).iter().for_each(|target| sources[target.index()].push(state));
            for rule in dfa.verdict(state).lists().iter().flatten() {
                goals[rule.index()].push(state);
            }
        }
        let (wins, symbols) = (analysis.wins(modes)?, printable_symbols(dfa));
        Ok(Self { analysis, dfa, modes, examples, wins, sources, goals, symbols })
    }

    /// Up to `count` different inputs that the rule wins, a shortest one first.
    pub fn of_rule(&self, rule: RuleId, count: usize, seed: u64) -> Vec<Lexed> {
        if self.analysis.spec.rule(rule).is_fallback {
            return self.of_fallback(rule, count, seed);
        }
        let shortest = self.wins[rule.index()].as_ref().filter(|_| count > 0);
        let Some(shortest) = shortest else { return Vec::new() };
        let mut samples = Vec::from_iter(self.analysis.completed(rule, shortest));
        let mut seen: Map<_, _> =
            samples.iter().map(|lexed| (lexed.token().to_vec(), ())).collect();
        let distances = self.distances(self.goals[rule.index()].iter().copied());
        let starts = self.starts(rule, &distances);
        let mut random = Random(mix(mix(1, seed), rule.0.into()));
        let mut failures = 0;
        while samples.len() < count && failures < MOST_FAILURES {
            let (state, mut example) = random.pick(&starts).clone();
            self.wander(state, &distances, &mut random, &mut example.text);
            if let Some(closer) = &self.analysis.spec.rule(rule).closer {
                example.text.extend(inside(closer, &mut random));
            }
            failures += 1;
            if let Some(lexed) = self.analysis.completed(rule, &example) {
                if seen.insert(lexed.token().to_vec(), ()).is_none() {
                    samples.push(lexed);
                    failures = 0;
                }
            }
        }
        samples
    }

    /// Texts in which no other rule matches: one symbol of each class, and then random ones.
    fn of_fallback(&self, rule: RuleId, count: usize, seed: u64) -> Vec<Lexed> {
        let mut modes = self.modes.iter().copied();
        let Some(mode) = modes.find(|&it| self.analysis.spec.fallback(it) == Some(rule)) else {
            return Vec::new();
        };
        let (encoding, mut random) =
            (self.dfa.alphabet.encoding, Random(mix(mix(1, seed), rule.0.into())));
        let single =
            self.examples.plainest_classes().into_iter().map(|class| self.examples.text_of(class));
        let takes =
            |text| Some(self.analysis.lex(mode, text, 0)).filter(|it| it.rule == Some(rule));
        let (mut samples, mut failures) =
            (Vec::from_iter(single.filter_map(takes).take(count.min(1))), 0);
        let symbols = self.symbols.concat();
        while samples.len() < count && failures < 8 * MOST_FAILURES {
            let text =
                encoding.encode((0..=random.below(MOST_WANDERING)).map(|_| *random.pick(&symbols)));
            match takes(text).filter(|new| samples.iter().all(|it| it.token() != new.token())) {
                Some(new) => samples.push(new),
                None => failures += 1,
            }
        }
        samples
    }

    /// Inputs that together take every transition of the minimal automaton, on each class.
    pub fn covering(&self) -> impl Iterator<Item = Lexed> {
        let matching = self.goals.iter().flatten().copied();
        let distances = self.distances(matching);
        // By state: the classes still to be taken, the plainest last.
        let classes = self.examples.plainest_classes();
        let mut untaken = vec![Vec::new(); self.dfa.state_count()];
        for &state in &self.examples.order {
            let is_live = |class: &&ClassId| self.dfa.next(state, **class) != StateId::DEAD;
            untaken[state.index()] = classes.iter().rev().filter(is_live).copied().collect();
        }
        let mut order = self.examples.order.iter().peekable();
        std::iter::from_fn(move || {
            while order.next_if(|state| untaken[state.index()].is_empty()).is_some() {}
            let mut state = **order.peek()?;
            let mut example = self.examples.reaching(state)?;
            let limit = 2 * example.text.len() + LONGEST_COVER;
            loop {
                let fresh = (example.text.len() < limit).then(|| untaken[state.index()].pop());
                let is_nearer = |class: &ClassId| {
                    let distance = distances.get(&self.dfa.next(state, *class));
                    distance.is_some_and(|distance| *distance < distances[&state])
                };
                let Some(class) =
                    fresh.flatten().or_else(|| classes.iter().copied().find(is_nearer))
                else {
                    return Some(self.analysis.lex_closed(&example));
                };
                example.text.extend(self.examples.text_of(class));
                state = self.dfa.next(state, class);
            }
        })
    }

    fn distances(&self, goals: impl Iterator<Item = StateId>) -> Distances {
        let mut distances: Distances = goals.map(|goal| (goal, 0)).collect();
        let mut pending: VecDeque<_> = distances.keys().map(|&goal| (goal, 0)).collect();
        while let Some((state, distance)) = pending.pop_front() {
            for &source in &self.sources[state.index()] {
                distances.entry(source).or_insert_with(|| {
                    pending.push_back((source, distance + 1));
                    distance + 1
                });
            }
        }
        distances
    }

    /// The start states that lead to a goal: at the start of input, or else after some symbol.
    fn starts(&self, rule: RuleId, distances: &Distances) -> Vec<(StateId, Example)> {
        let mut modes = self.analysis.spec.rule(rule).modes.clone();
        modes.retain(|mode| self.modes.binary_search(mode).is_ok());
        let after = |before| {
            let start = |&mode: &ModeId| {
                let state = self.dfa.start(mode.index(), self.dfa.context_after(before));
                let example = Example { mode, before: self.examples.text_of(before), text: vec![] };
                distances.contains_key(&state).then_some((state, example))
            };
            Some(modes.iter().filter_map(start).collect::<Vec<_>>()).filter(|all| !all.is_empty())
        };
        let later = || self.examples.plainest_classes().into_iter().find_map(after);
        after(self.dfa.alphabet.edge()).or_else(later).unwrap_or_default()
    }

    /// Walks at random for a while, and then by a shortest way to a goal.
    fn wander(
        &self,
        mut state: StateId,
        distances: &Distances,
        random: &mut Random,
        text: &mut Vec<u8>,
    ) {
        let mut freedom = 1 + random.below(MOST_WANDERING);
        loop {
            let bound = if freedom > 0 { usize::MAX } else { distances[&state] };
            let is_open =
                |to: &StateId| distances.get(to).is_some_and(|&distance| distance < bound);
            let targets: Vec<_> = self.dfa.targets(state).into_iter().filter(is_open).collect();
            if targets.is_empty() {
                return;
            }
            // By symbol, a string would hardly ever get an escape. By target, it would be all escapes.
            let target = (random.below(3) == 0).then(|| *random.pick(&targets));
            let leads_on =
                |to: &StateId| target.map_or(targets.contains(to), |target| target == *to);
            let ways = self.dfa.row(state).iter().zip(&self.symbols).filter(|(to, _)| leads_on(to));
            let mut ways: Vec<_> = ways
                .flat_map(|(&to, symbols)| symbols.iter().map(move |&symbol| (to, symbol)))
                .collect();
            let encoding = self.dfa.alphabet.encoding;
            if ways.iter().any(|&(_, symbol)| prints_well(symbol, encoding)) {
                ways.retain(|&(_, symbol)| prints_well(symbol, encoding));
            }
            let symbol;
            (state, symbol) = *random.pick(&ways);
            text.extend(encoding.encode([symbol]));
            freedom = freedom.saturating_sub(1);
        }
    }
}

/// Text to put between an opener and its closer.
fn inside(closer: &Closer, random: &mut Random) -> Vec<u8> {
    let mut text: Vec<_> = (0..random.below(6)).map(|_| *random.pick(b"abcxyz 01")).collect();
    if let Closer::Nested { open, close } = closer {
        if random.below(2) == 0 {
            text.extend([&open[..], b" ", close, b" "].concat());
        }
    }
    text
}

fn printable_symbols(dfa: &Dfa) -> Vec<Vec<Symbol>> {
    let alphabet = &dfa.alphabet;
    let mut symbols: Vec<_> =
        alphabet.plainest_symbols().into_iter().map(|one| vec![one]).collect();
    let wide = "éßλжあ中".chars().map(Symbol::from);
    for symbol in (0..0x80).chain(wide).filter(|&symbol| prints_well(symbol, alphabet.encoding)) {
        let class = &mut symbols[alphabet.class_of(symbol).index()];
        class.extend((class[0] != symbol).then_some(symbol));
    }
    symbols
}

fn prints_well(symbol: Symbol, encoding: Encoding) -> bool {
    char::from_u32(symbol).is_some_and(|c| {
        matches!(c, ' '..='~' | '\n' | '\t') || (encoding == Encoding::Text && c.is_alphanumeric())
    })
}

/// The same numbers for a seed on every machine.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(1);
        ((mix(mix(mix(0, self.0), 1), 2) >> 32) % limit as u64) as usize
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}
