//! Random patterns over few letters, so that rules overlap.

use crate::random::Random;

const NARROW: &str = r"a a a b b b c k s K S 0 _ \x20 \n \r - [ab] [ab] [a-c] [b-k] [^a] [^ab\n] .
    (?s:.) [0-9] [a-zA-Z] [[:alpha:]_] [\x00-\x20] [ac0_K-] (?i:k) (?i:[a-s]) (?R:.)";
const WIDE: &str = r"é É ſ K λ 語 😀 [α-ω] [é-ü語] [^é] [aλ😀] \p{Greek} (?i:é) (?i:ſ)";
const LARGE: &str = r"\w \W \d \s \S \p{Lu} \p{XID_Start}";
const RAW_BYTES: &str = r"\xFF \x80 \x00 [\x80-\xFF] [\x70-\x90] [^\xC3] \w \S \xC3";
const ANCHORS: &str = r"^ $ \A \z (?m:^) (?m:$) (?m:^) (?m:$) (?mR:^) (?mR:$)";
const BOUNDARIES: &str = r"\b \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half}";

/// What the patterns of one spec may use.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub wide: bool,
    pub large_classes: bool,
    pub raw_bytes: bool,
    pub assertions: bool,
    pub lazy: bool,
    /// No leaves but `a`, `b` and the empty string.
    pub two_letters: bool,
}

impl Features {
    pub fn pattern(self, random: &mut Random, depth: usize) -> String {
        if depth == 0 {
            return self.leaf(random);
        }
        let part = |random: &mut Random| self.pattern(random, depth - 1);
        match random.below(10) {
            0 => self.leaf(random),
            1..=4 => random.several(2..=3, part).concat(),
            5..=6 => {
                let branch = |random: &mut Random| match random.one_in(8) {
                    true => String::new(),
                    false => part(random),
                };
                format!("({})", random.several(2..=3, branch).join("|"))
            }
            _ => {
                let count = random.word("* * * + + + ? ? {2} {0,2} {1,3} {2,} {0}");
                let laziness = if self.lazy && random.one_in(2) { "?" } else { "" };
                format!("(?:{}){count}{laziness}", part(random))
            }
        }
    }

    fn leaf(self, random: &mut Random) -> String {
        let list = match random.below(16) {
            _ if self.two_letters => "a a b b [ab] (?:)",
            0..=2 if self.wide => WIDE,
            3 if self.large_classes => LARGE,
            4..=5 if self.raw_bytes => RAW_BYTES,
            6..=7 if self.assertions => ANCHORS,
            8 if self.assertions => BOUNDARIES,
            9 if self.assertions => return format!("(?-u:{})", random.word(BOUNDARIES)),
            10..=12 => "a b",
            _ => NARROW,
        };
        random.word(list).to_owned()
    }
}
