//! Random derives in which the features meet.

use crate::random::Random;

pub const LETTERS: [&str; 8] = ["a", "a", "b", "b", " ", "é", "\n", "="];

/// The definitions, each as written and as the `regex` crate can read it.
const DEFINED: [(&str, &str); 4] = [
    ("[^(?&set)]", "[^aé]"),
    ("[(?&set)=]", "[aé=]"),
    ("(?&set)", "[aé]"),
    ("(?&word)", "(?:[aé]+b?)"),
];

pub struct Spec {
    pub rules: Vec<Rule>,
    pub recover: &'static str,
    pub skips_bom: bool,
    /// Whether the second mode has the rules of the first too.
    pub inherits: bool,
}

#[derive(Default)]
pub struct Rule {
    /// Empty for a fallback.
    pub pattern: String,
    pub groups: usize,
    pub close: Option<String>,
    /// The pattern, and whether it must follow.
    pub condition: Option<(&'static str, bool)>,
    pub modes: [bool; 2],
    pub begins: Option<usize>,
    pub skips: bool,
}

pub fn plain(pattern: &str) -> String {
    DEFINED.iter().fold(pattern.to_owned(), |text, (written, plain)| text.replace(written, plain))
}

impl Spec {
    pub fn new(random: &mut Random) -> Self {
        let mut rules = random.several(2..=4, Rule::new);
        if random.one_in(3) {
            rules.push(Rule { modes: [true, random.one_in(2)], ..Rule::default() });
        }
        let recover = random.word("char char attempt token");
        Self { rules, recover, skips_bom: random.one_in(4), inherits: random.one_in(2) }
    }

    pub fn to_enum(&self, backend: &str) -> String {
        let (recover, parent) = (self.recover, if self.inherits { ": Initial" } else { "" });
        let bom = if self.skips_bom { "bom" } else { "" };
        let variants: String = self
            .rules
            .iter()
            .enumerate()
            .map(|(index, rule)| rule.attribute() + &rule.variant(index))
            .collect();
        format!(
            "#[lex(backend = {backend:?}, recover = {recover:?}, modes(Second{parent}), {bom})]
            #[lex(define(set = \"[aé]\", word = \"(?&set)+b?\"))] pub enum Token {{ {variants} }}"
        )
    }
}

impl Rule {
    fn new(random: &mut Random) -> Self {
        let mut rule = Self {
            modes: *random.pick(&[[true, false], [true, false], [false, true], [true; 2]]),
            ..Self::default()
        };
        let pieces = random.within(1..=3);
        let solid = random.below(pieces);
        for index in 0..pieces {
            let piece = piece(random, index == solid);
            rule.pattern += &match random.below(5) {
                0 | 1 => piece,
                choice => {
                    rule.groups += 1;
                    let group = format!("(?<g{}>{piece})", rule.groups);
                    if choice == 2 {
                        format!("(?:{group}|{})", self::piece(random, index == solid))
                    } else {
                        group
                    }
                }
            };
        }
        if rule.groups > 0 && random.one_in(3) {
            let part = |random: &mut Random| {
                if random.one_in(2) {
                    random.word(r"\1 \1 (?:\1|=) \1+").to_owned()
                } else {
                    piece(random, false)
                }
            };
            rule.close = Some(random.several(1..=3, part).concat());
        }
        rule.condition =
            random.one_in(4).then(|| (random.word(r"b [a\n] ab|= \s*="), random.one_in(2)));
        rule.begins = random.one_in(3).then(|| random.below(2));
        rule.skips = random.one_in(8);
        rule
    }

    fn attribute(&self) -> String {
        let mut options = vec![
            ["mode = Initial", "mode = Second", "mode(*)"]
                [usize::from(self.modes[1]) + usize::from(self.modes == [true; 2])]
            .to_owned(),
        ];
        options.extend(self.begins.map(|mode| format!("begin = {}", ["Initial", "Second"][mode])));
        options.extend(self.condition.map(|(it, is_wanted)| {
            format!("{}followed_by = {it:?}", if is_wanted { "" } else { "not_" })
        }));
        options.extend(self.skips.then(|| "skip".to_owned()));
        let (pattern, options) = (&self.pattern, options.join(", "));
        match &self.close {
            _ if pattern.is_empty() => format!("#[fallback({options})]"),
            Some(close) => format!("#[fenced({pattern:?}, close = {close:?}, {options})]"),
            None => format!("#[regex({pattern:?}, {options})]"),
        }
    }

    pub fn variant(&self, index: usize) -> String {
        let fields: String =
            (1..=self.groups).map(|it| format!("g{it}: Option<String>,")).collect();
        format!("R{index} {{ {fields} }},\n")
    }
}

/// If it `is_solid`, it takes at least one character.
fn piece(random: &mut Random, is_solid: bool) -> String {
    let anchor = |random: &mut Random| {
        if random.one_in(5) { random.word(r"\b \b \B (?m:^) (?m:$) \A \z") } else { "" }
    };
    let atom = if random.one_in(4) {
        random.pick(&DEFINED).0
    } else {
        random.word(r"a b = \s [ab] [ab\x20] [^b] (?:ab|a)")
    };
    let repeat =
        if is_solid { *random.pick(&["", "+"]) } else { *random.pick(&["", "+", "*", "?"]) };
    [anchor(random), atom, repeat, anchor(random)].concat()
}
