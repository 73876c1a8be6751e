//! Takes keywords out of the automaton, where looking them up afterwards gives the same matches.
//!
//! With `if`, `in` and `[a-z]+`, the automaton has states for `i`, `if` and `in` beside the one for
//! identifiers. Without the two keywords it reads exactly as far, since `[a-z]+` matches them
//! too, and ends in `[a-z]+` where it would have ended in a keyword. So it is enough to ask whether
//! the matched text is `if` or `in`. The rule that a keyword hides in is its *host*.
//!
//! It doesn't pay for a handful of keywords, whose states cost less than hashing every identifier.

use lexgen_runtime::__private::{MAX_KEYWORD_LEN, Word};

use super::perfect_hash::{self, PerfectHash};
use crate::automata::{Determinizer, Nfa, StateId};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Pattern, Rule, RuleId, Spec, Symbol};
use crate::util::hash::Map;
use crate::util::sort::SharedSort;

const FEWEST_KEYWORDS: usize = 3;

/// The long s and the Kelvin sign, which Unicode folds to these ASCII letters.
const WIDE_PARTNERS: [(u8, Symbol); 2] = [(b's', 0x17F), (b'k', 0x212A)];

pub struct KeywordSet {
    pub host: RuleId,
    pub hash: PerfectHash,
    pub slots: Vec<Option<Keyword>>,
}

#[derive(Clone, Debug)]
pub struct Keyword {
    pub rule: RuleId,
    /// ASCII, and in lower case where the case is free.
    pub text: Vec<u8>,
    /// By letter: 0x20 where the case is free, else 0.
    pub free_case: Vec<u8>,
    /// Whether each `s` and `k` also matches its partner outside ASCII.
    pub folds_wide: bool,
}

pub fn find_keywords(spec: &Spec) -> Result<Vec<KeywordSet>, Diagnostic> {
    let candidates = candidates(spec);
    // After REJECT the host must be there as a runner-up.
    if spec.may_reject() || candidates.iter().map(Vec::len).sum::<usize>() < FEWEST_KEYWORDS {
        return Ok(Vec::new());
    }
    let nfa = Nfa::with_rules(spec, |rule| candidates[rule.index()].is_empty())?;
    let mut others = Determinizer::new(spec, &nfa)?;
    let mut by_host = Map::<_, Vec<_>>::default();
    for keywords in candidates {
        let mut hosts = keywords.iter().map(|keyword| host(spec, &mut others, keyword));
        if let Some(Some(host)) = hosts.next() {
            if hosts.all(|other| other == Some(host)) {
                by_host.entry(host).or_default().extend(keywords);
            }
        }
        others.check_limits()?;
    }
    let is_worthwhile = |keywords: &[Keyword]| {
        keywords.iter().filter(|keyword| keyword.text.len() > 1).count() >= FEWEST_KEYWORDS
    };
    let mut by_host: Vec<_> = by_host.into_iter().collect();
    by_host.order_by(|&(host, _)| host);
    let worthwhile = by_host.into_iter().filter(|(_, keywords)| is_worthwhile(keywords));
    Ok(worthwhile.filter_map(|(host, keywords)| KeywordSet::new(host, keywords)).collect())
}

/// Tells which rules stay in the automaton beside these keywords.
pub fn walked_rules(spec: &Spec, sets: &[KeywordSet]) -> impl Fn(RuleId) -> bool + use<> {
    let mut is_walked = vec![true; spec.rules.len()];
    for keyword in sets.iter().flat_map(|set| set.slots.iter().flatten()) {
        is_walked[keyword.rule.index()] = false;
    }
    move |rule| is_walked[rule.index()]
}

impl KeywordSet {
    fn new(host: RuleId, keywords: Vec<Keyword>) -> Option<Self> {
        let words: Vec<_> = keywords.iter().map(|keyword| Word::new(&keyword.text)).collect();
        let (hash, slot_of) = perfect_hash::search(&words, keywords.iter().any(Keyword::folds))?;
        let mut slots = vec![None; 1 << hash.slot_bits];
        keywords.into_iter().zip(slot_of).for_each(|(keyword, slot)| slots[slot] = Some(keyword));
        Some(Self { host, hash, slots })
    }
}

/// By rule: the words that are all it matches, if no other such rule could match or hash like one.
fn candidates(spec: &Spec) -> Vec<Vec<Keyword>> {
    let mut candidates: Vec<_> =
        spec.rule_ids().map(|id| words(id, spec.rule(id)).unwrap_or_default()).collect();
    let fold = if candidates.iter().flatten().any(Keyword::folds) { 0x20 } else { 0 };
    let mut owners = Map::<Vec<u8>, RuleId>::default();
    let mut clashing = Vec::new();
    for keyword in candidates.iter().flatten() {
        if let Some(other) =
            owners.insert(keyword.text.iter().map(|byte| byte | fold).collect(), keyword.rule)
        {
            clashing.extend([other, keyword.rule]);
        }
    }
    clashing.into_iter().for_each(|rule| candidates[rule.index()].clear());
    candidates
}

fn words(id: RuleId, rule: &Rule) -> Option<Vec<Keyword>> {
    let mut pattern = Some(&rule.pattern).filter(|_| rule.is_unconditional())?;
    loop {
        match pattern {
            Pattern::Group { pattern: inner, .. } => pattern = inner,
            Pattern::Concat(parts) if parts.len() == 1 => pattern = &parts[0],
            Pattern::Alternation(parts) => {
                return parts.iter().map(|part| Keyword::new(id, part)).collect();
            }
            _ => return Some(vec![Keyword::new(id, pattern)?]),
        }
    }
}

impl Keyword {
    fn new(rule: RuleId, pattern: &Pattern) -> Option<Self> {
        let mut keyword = Self { rule, text: Vec::new(), free_case: Vec::new(), folds_wide: false };
        let mut has_narrow_partner = false;
        for node in pattern.nodes() {
            let ranges = match node {
                Pattern::Set(symbols) => symbols.ranges(),
                Pattern::Concat(_) | Pattern::Group { .. } => continue,
                _ => return None,
            };
            let (letter, free_case, wide) = match *ranges {
                [(letter @ ..0x80, last)] if letter == last => (letter as u8, 0, &ranges[1..]),
                [(upper @ 0x41..=0x5A, last), lower, ref wide @ ..]
                    if upper == last && lower == (upper | 0x20, upper | 0x20) =>
                {
                    (lower.0 as u8, 0x20, wide)
                }
                _ => return None,
            };
            match (wide_partner(letter), wide) {
                (partner, []) => has_narrow_partner |= partner.is_some(),
                (Some(partner), [range]) if *range == (partner, partner) => {
                    keyword.folds_wide = true
                }
                _ => return None,
            }
            keyword.text.push(letter);
            keyword.free_case.push(free_case);
        }
        let fits = (1..=MAX_KEYWORD_LEN).contains(&keyword.text.len());
        (fits && !(keyword.folds_wide && has_narrow_partner)).then_some(keyword)
    }

    pub fn folds(&self) -> bool {
        self.free_case.contains(&0x20)
    }
}

fn wide_partner(letter: u8) -> Option<Symbol> {
    WIDE_PARTNERS.iter().find(|partners| partners.0 == letter).map(|partners| partners.1)
}

/// Runs every spelling of `keyword` through the automaton of the `others`, to find the one rule
/// that takes them all and would lose them all to the keyword.
fn host(spec: &Spec, others: &mut Determinizer, keyword: &Keyword) -> Option<RuleId> {
    let rule = spec.rule(keyword.rule);
    let mut states: Vec<_> =
        rule.modes.iter().flat_map(|mode| others.starts(mode.index())).copied().collect();
    let mut hosts = Vec::new();
    for (&letter, &free_case) in keyword.text.iter().zip(&keyword.free_case) {
        let wide = wide_partner(letter).filter(|_| keyword.folds_wide);
        let mut next = Vec::new();
        for symbol in
            [Some(letter.into()), (free_case != 0).then(|| (letter ^ free_case).into()), wide]
        {
            let Some(symbol) = symbol else { continue };
            let class = others.alphabet().class_of(symbol);
            for &state in &states {
                next.push(others.expand(state).ok()?.1[class.index()]);
            }
        }
        next.sort_unstable();
        next.dedup();
        states = next;
        // Each prefix must match something, or an error there would have to name the keyword.
        hosts.clear();
        for &state in &states {
            hosts.push(others.expand(state).ok()?.0.sure_winner(spec)?);
        }
    }
    let host = *hosts.first()?;
    let modes: Map<_, _> = rule.modes.iter().map(|mode| (mode, ())).collect();
    let is_sound = hosts.iter().all(|&other| other == host)
        && spec.precedence(keyword.rule) < spec.precedence(host)
        && spec.rule(host).is_unconditional()
        // Skipped text may be passed over as blanks, and is then never looked up.
        && !spec.rule(host).only_skips()
        && spec.rule(host).modes.iter().all(|mode| modes.contains_key(mode));
    (is_sound && wins_without_end(spec, others, states[0], host)?).then_some(host)
}

/// Whether `host` wins on a loop at or just after `state`, so that keywords can't use it up.
fn wins_without_end(
    spec: &Spec,
    others: &mut Determinizer,
    state: StateId,
    host: RuleId,
) -> Option<bool> {
    let row = others.expand(state).ok()?.1.to_vec();
    if row.contains(&state) {
        return Some(true);
    }
    for target in row {
        let (verdict, row) = others.expand(target).ok()?;
        if verdict.sure_winner(spec) == Some(host) && row.contains(&target) {
            return Some(true);
        }
    }
    Some(false)
}
