//! Which rules and modes of two specs stand for each other.

use std::collections::BTreeSet;

use crate::spec::shape::sequence;
use crate::spec::{ModeChange, ModeId, Rule, RuleId, RuleKind, Spec};
use crate::syntax::flex::code::{Kind, does_nothing, significant_tokens};
use crate::util::hash::{Interner, Map};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Flex,
    Derive,
}

/// In every pair the old spec comes first.
pub struct Pairing<'a> {
    specs: [&'a Spec; 2],
    languages: [Language; 2],
    pub modes: Vec<[ModeId; 2]>,
    pub lone_modes: [Vec<ModeId>; 2],
    /// Pairs that neither a name nor an action vouches for.
    pub guesses: Vec<([RuleId; 2], Guess)>,
    /// By rule: the number of what it yields.
    yields: [Vec<u32>; 2],
    paired_yields: BTreeSet<[u32; 2]>,
    paired_rules: BTreeSet<[RuleId; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    Pattern,
    Order,
}

/// Rules that yield the same are interchangeable, so they may be split, merged and moved.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Yield<'a> {
    Nothing,
    Variant(&'a str),
    /// An action without its comments, layout and outer braces.
    Code(Vec<&'a str>),
}

impl<'a> Pairing<'a> {
    pub fn new(specs: [&'a Spec; 2], languages: [Language; 2]) -> Self {
        let mut kinds = Interner::default();
        let yields = [0, 1].map(|side| {
            let rules = specs[side].rules.iter().filter(|rule| !rule.is_default);
            rules.map(|rule| kinds.intern(Yield::of(rule, languages[side]))).collect::<Vec<_>>()
        });
        let (modes, lone_modes) = pair_modes(specs);
        let (guesses, paired_yields, paired_rules) = Default::default();
        let mut this = Self {
            specs,
            languages,
            modes,
            lone_modes,
            guesses,
            yields,
            paired_yields,
            paired_rules,
        };
        let [old, new] = this.yields.each_ref().map(|yields| BTreeSet::from_iter(yields.clone()));
        this.paired_yields.extend(old.intersection(&new).map(|&shared| [shared; 2]));
        if languages[0] != languages[1] {
            this.pair_by_mention(&kinds.values, [&old, &new]);
        }
        if languages != [Language::Derive; 2] {
            this.pair_by_pattern(&kinds.values);
        }
        this.pair_by_order(&kinds.values);
        this
    }

    /// Whether the rules are paired, and do the same as far as that is known without running code.
    pub fn act_alike(&self, old: Option<RuleId>, new: Option<RuleId>) -> bool {
        let (Some(old), Some(new)) = (old, new) else { return old == new };
        let actions = [&self.specs[0].rule(old).action, &self.specs[1].rule(new).action];
        let change_alike = match actions.map(|action| action.mode_change) {
            _ if self.languages != [Language::Derive; 2] => true,
            [Some(ModeChange::Begin(old)), Some(ModeChange::Begin(new))]
            | [Some(ModeChange::Push(old)), Some(ModeChange::Push(new))] => {
                self.modes.binary_search(&[old, new]).is_ok()
            }
            [old, new] => old == new,
        };
        change_alike
            && actions[0].may_reject == actions[1].may_reject
            && (self.paired_yields.contains(&self.yields_of([old, new]))
                || self.paired_rules.contains(&[old, new]))
    }

    /// Pairs an action with the variants that it names: exactly, or else as C would spell them.
    fn pair_by_mention(&mut self, kinds: &[Yield], used: [&BTreeSet<u32>; 2]) {
        let flex = usize::from(self.languages[1] == Language::Flex);
        let (mut exact, mut loose) = (Map::default(), Map::<_, Vec<u32>>::default());
        for &kind in used[1 - flex] {
            if let Yield::Variant(name) = kinds[kind as usize] {
                exact.insert(name, kind);
                loose.entry(folded(name)).or_default().push(kind);
            }
        }
        let like = |word: &str| loose.get(&folded(word)).into_iter().flatten();
        for &action in used[flex] {
            let Yield::Code(tokens) = &kinds[action as usize] else { continue };
            let words = returned_words(tokens);
            let by_closeness: [Vec<_>; 3] = [
                words.iter().filter_map(|word| exact.get(word)).collect(),
                words.iter().flat_map(|word| like(word)).collect(),
                words
                    .iter()
                    .filter_map(|word| word.split_once('_'))
                    .flat_map(|(_, rest)| like(rest))
                    .collect(),
            ];
            for variant in by_closeness.into_iter().find(|all| !all.is_empty()).unwrap_or_default()
            {
                self.paired_yields.insert(if flex == 0 {
                    [action, *variant]
                } else {
                    [*variant, action]
                });
            }
        }
    }

    /// Pairs rules that are written alike, where one yields what the other spec never does.
    fn pair_by_pattern(&mut self, kinds: &[Yield]) {
        let is_lone = self.lone_yields(kinds);
        let patterns = |side: usize| {
            let rules = (0..self.yields[side].len()).map(RuleId::new);
            rules
                .map(|rule| (rule, sequence(&self.specs[side].rule(rule).pattern)))
                .collect::<Vec<_>>()
        };
        let mut new_rules = Map::<_, Vec<_>>::default();
        patterns(1)
            .into_iter()
            .for_each(|(rule, parts)| new_rules.entry(parts).or_default().push(rule));
        let written_alike = patterns(0).into_iter().flat_map(|(old, parts)| {
            new_rules.get(&parts).into_iter().flatten().map(move |&new| [old, new])
        });
        for pair in written_alike {
            let yields = self.yields_of(pair);
            let lone = [0, 1].map(|side| is_lone[side][yields[side] as usize]);
            let [old, new] = [0, 1].map(|side| self.specs[side].rule(pair[side]));
            let is_shared = |mode: &ModeId| {
                let index = self.modes.binary_search_by_key(mode, |pair| pair[0]);
                index.is_ok_and(|index| new.modes.contains(&self.modes[index][1]))
            };
            let [first, second] = yields.map(|kind| &kinds[kind as usize]);
            if lone == [false; 2]
                || (self.languages == [Language::Flex; 2]
                    && old.trailing_context != new.trailing_context)
                || !old.modes.iter().any(is_shared)
                || first.contradicts(second)
                || second.contradicts(first)
            {
                continue;
            }
            self.guesses.push((pair, Guess::Pattern));
            match lone {
                [true, true] => self.paired_yields.insert(yields),
                _ => self.paired_rules.insert(pair),
            };
        }
    }

    fn pair_by_order(&mut self, kinds: &[Yield]) {
        let mut is_lone = self.lone_yields(kinds);
        let has_names = self.languages == [Language::Derive; 2];
        let [old, new] = [0, 1].map(|side| {
            let guessed: BTreeSet<_> = self.guesses.iter().map(|(pair, _)| pair[side]).collect();
            let is_first_lone = |rule: &RuleId| {
                let kind = self.yields[side][rule.index()] as usize;
                !guessed.contains(rule)
                    && (!has_names || !matches!(kinds[kind], Yield::Variant(_)))
                    && std::mem::take(&mut is_lone[side][kind])
            };
            (0..self.yields[side].len()).map(RuleId::new).filter(is_first_lone).collect::<Vec<_>>()
        });
        for pair in old.into_iter().zip(new).map(<[_; 2]>::from) {
            let yields = self.yields_of(pair);
            let [first, second] = yields.map(|kind| &kinds[kind as usize]);
            if !first.contradicts(second) && !second.contradicts(first) {
                self.guesses.push((pair, Guess::Order));
                self.paired_yields.insert(yields);
            }
        }
    }

    /// By side, then by what is yielded: whether it has no partner yet.
    fn lone_yields(&self, kinds: &[Yield]) -> [Vec<bool>; 2] {
        [0, 1].map(|side| {
            let mut is_lone = vec![true; kinds.len()];
            self.paired_yields.iter().for_each(|pair| is_lone[pair[side] as usize] = false);
            is_lone
        })
    }

    fn yields_of(&self, rules: [RuleId; 2]) -> [u32; 2] {
        [0, 1].map(|side| self.yields[side][rules[side].index()])
    }
}

impl<'a> Yield<'a> {
    fn of(rule: &'a Rule, language: Language) -> Self {
        if language == Language::Derive && !rule.action.skips && rule.rank.kind != RuleKind::Skip {
            return Self::Variant(&rule.name);
        }
        if does_nothing(&rule.action.text) {
            return Self::Nothing;
        }
        let tokens: Vec<_> =
            significant_tokens(&rule.action.text).map(|token| token.text).collect();
        match tokens.as_slice() {
            ["{", inside @ .., "}"] => Self::Code(inside.to_vec()),
            _ => Self::Code(tokens),
        }
    }

    /// Whether this skips text of which the other plainly makes a token.
    fn contradicts(&self, other: &Self) -> bool {
        *self == Self::Nothing
            && match other {
                Self::Nothing => false,
                Self::Variant(_) => true,
                Self::Code(tokens) => tokens.contains(&"return"),
            }
    }
}

/// The words in an action's `return` statements, or all its words if a macro does the returning.
fn returned_words<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let statements = tokens.split(|&token| token == ";");
    let returned =
        statements.flat_map(|tokens| tokens.iter().skip_while(|&&token| token != "return"));
    let mut words: Vec<_> = returned.copied().collect();
    if words.is_empty() {
        words = tokens.to_vec();
    }
    // Lower-case words are variables and calls, as in `yy.str()`.
    words.retain(|word| {
        word.contains(char::is_uppercase)
            && significant_tokens(word).all(|token| token.kind == Kind::Word)
    });
    words
}

/// Makes `LEFT_PAREN` and `LeftParen` equal.
fn folded(name: &str) -> String {
    name.replace(['_', '-'], "").to_lowercase()
}

/// The first modes, then equal names, then similar names, then the rest in order if as many are left.
fn pair_modes(specs: [&Spec; 2]) -> (Vec<[ModeId; 2]>, [Vec<ModeId>; 2]) {
    let mut pairs = vec![[ModeId(0); 2]];
    let [mut old, mut new] =
        specs.map(|spec| spec.mode_ids().take(spec.declared_modes()).skip(1).collect::<Vec<_>>());
    for spelling in [str::to_owned, folded] {
        let name = |side: usize, mode: ModeId| spelling(&specs[side].modes[mode.index()].name);
        // In reverse, so that the earliest of a name is the one to be popped.
        let mut by_name = Map::<_, Vec<_>>::default();
        new.iter().rev().for_each(|&mode| by_name.entry(name(1, mode)).or_default().push(mode));
        old.retain(|&mode| {
            let partner = by_name.get_mut(&name(0, mode)).and_then(Vec::pop);
            pairs.extend(partner.map(|partner| [mode, partner]));
            partner.is_none()
        });
        new = by_name.into_values().flatten().collect();
        new.sort_unstable();
    }
    if old.len() == new.len() {
        pairs.extend(old.drain(..).zip(new.drain(..)).map(<[_; 2]>::from));
    }
    // After any one variant, both specs are in their copies for it.
    let declared = pairs.clone();
    for variant in specs.iter().flat_map(|spec| &spec.modes).flat_map(|mode| &mode.after) {
        let offsets = specs.map(|spec| spec.modes.iter().position(|it| it.after.contains(variant)));
        let copy = |pair: &[ModeId; 2]| {
            [0, 1].map(|side| ModeId::new(pair[side].index() + offsets[side].unwrap_or(0)))
        };
        pairs.extend(declared.iter().map(copy));
    }
    pairs.sort_unstable();
    pairs.dedup();
    (pairs, [old, new])
}
