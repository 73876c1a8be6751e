//! The answer of `lexgen diff`, for people and as JSON.

use crate::explain::json;
use anstyle::{AnsiColor, Style};
use lexgen_core::__private::analysis::diff::{Answer, Difference, Doubt, Guess, Pairing, Side};
use lexgen_core::__private::analysis::{count, describe_rule, excerpt, printable};
use lexgen_core::__private::spec::{ModeChange, ModeId, RuleId};
use lexgen_core::__private::syntax::files::Loaded;
use serde_json::{Value, json};
use std::io::{self, Write};

const SIDES: [&str; 2] = ["old", "new"];

pub struct Report<'a> {
    pub sides: [&'a Loaded; 2],
    pub pairing: &'a Pairing<'a>,
    pub answer: &'a Answer,
    pub only_ascii: bool,
}

impl Report<'_> {
    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let bold = Style::new().bold();
        writeln!(out, "{bold}{}{bold:#}", self.headline())?;
        if let Some(difference) = self.difference() {
            for (index, colour) in [AnsiColor::Red, AnsiColor::Green].into_iter().enumerate() {
                let (style, deed) =
                    (colour.on_default(), self.deed(index, &difference.sides[index]));
                writeln!(out, "  {style}{}:{style:#} {deed}", SIDES[index])?;
            }
        }
        self.notes().iter().try_for_each(|note| writeln!(out, "note: {note}"))
    }

    pub fn to_json(&self) -> Value {
        let guess = |&(rules, guess): &([RuleId; 2], Guess)| {
            let [old, new] =
                [0, 1].map(|side| json::rule(self.sides[side].spec(), Some(rules[side])));
            json!({ "old": old, "new": new, "by": if guess == Guess::Order { "order" } else { "pattern" } })
        };
        let side = |index: usize| {
            let (loaded, side) = (self.sides[index], &self.difference()?.sides[index]);
            let mut value = json::example(loaded.spec(), &side.lexed);
            let location = side.lexed.rule.map(|rule| loaded.spec().rule(rule).location);
            value["location"] = json!(location.map(|at| json::location(&loaded.source, at)));
            value["description"] = json!(self.deed(index, side));
            Some(value)
        };
        json!({
            "result": match self.answer {
                Answer::Alike => "alike",
                Answer::Different(_) | Answer::DifferentModes => "different",
                Answer::Undecided(..) => "undecided",
            },
            "message": self.headline(),
            "old": side(0),
            "new": side(1),
            "unpaired_modes": { "old": self.lone_modes(0), "new": self.lone_modes(1) },
            "guessed_pairs": self.pairing.guesses.iter().map(guess).collect::<Vec<_>>(),
            "notes": self.notes(),
        })
    }

    fn difference(&self) -> Option<&Difference> {
        match self.answer {
            Answer::Different(difference) | Answer::Undecided(difference, _) => Some(difference),
            Answer::Alike | Answer::DifferentModes => None,
        }
    }

    fn headline(&self) -> String {
        let input =
            |difference: &Difference| difference.sides[0].lexed.describe(self.sides[0].spec());
        match self.answer {
            Answer::Alike if self.only_ascii => {
                "the specs match alike on every ASCII input".to_owned()
            }
            Answer::Alike if self.mixes_encodings() => {
                "the specs match alike on every UTF-8 input".to_owned()
            }
            Answer::Alike => "the specs match alike on every input".to_owned(),
            Answer::Different(difference) => format!("the specs differ on {}", input(difference)),
            Answer::DifferentModes => {
                "the specs have different modes; those they share match alike".to_owned()
            }
            Answer::Undecided(difference, doubt) => {
                let cause = match doubt {
                    Doubt::Context => {
                        "they differ if a token can start there, and none was found that does"
                    }
                    Doubt::Unmatched => {
                        "they may differ in what becomes of text that no rule matches"
                    }
                    Doubt::Closer => "they close the token in ways that can't be compared",
                    Doubt::Reject => "they may try other rules after a REJECT",
                };
                format!("can't prove the specs alike on {}: {cause}", input(difference))
            }
        }
    }

    /// What one spec does with the input.
    fn deed(&self, index: usize, Side { lexed, runners_up }: &Side) -> String {
        let (loaded, spec) = (self.sides[index], self.sides[index].spec());
        let mut deed =
            format!("{} matches {}", describe_rule(spec, lexed.rule), excerpt(lexed.token()));
        let Some(rule) = lexed.rule.map(|rule| spec.rule(rule)) else { return deed };
        let name = |mode: ModeId| &spec.modes[mode.index()].name;
        match rule.action.mode_change {
            Some(ModeChange::Begin(mode)) => deed += &format!(", begins {}", name(mode)),
            Some(ModeChange::Push(mode)) => deed += &format!(", pushes {}", name(mode)),
            Some(ModeChange::Pop) => deed += ", pops",
            None => {}
        }
        if rule.action.skips {
            deed += " and skips it";
        } else if loaded.flex().is_some() {
            let words: Vec<_> = rule.action.text.split_whitespace().collect();
            deed += &format!(" and runs `{}`", printable(&words.join(" ")));
        }
        deed += &format!(" ({})", loaded.source.place(rule.location.start));
        for &(rule, end) in runners_up {
            let text = excerpt(&lexed.input[lexed.start..end]);
            deed += &format!("; on REJECT {} gets {text}", describe_rule(spec, Some(rule)));
        }
        deed
    }

    fn notes(&self) -> Vec<String> {
        const MOST_LISTED: usize = 10;
        let mut notes = Vec::new();
        for (index, side) in SIDES.iter().enumerate() {
            if let modes @ [_, ..] = &self.lone_modes(index)[..] {
                notes.push(format!("only the {side} spec has the mode {}", modes.join(", ")));
            }
        }
        let guesses = &self.pairing.guesses;
        let by_order: Vec<_> = guesses.iter().filter(|(_, guess)| *guess == Guess::Order).collect();
        for (rules, _) in by_order.iter().take(MOST_LISTED) {
            let [old, new] =
                [0, 1].map(|side| describe_rule(self.sides[side].spec(), Some(rules[side])));
            notes.push(format!("{old} and {new} were paired by their order alone"));
        }
        if let more @ 1.. = by_order.len().saturating_sub(MOST_LISTED) {
            notes.push(format!(
                "and so were {}; `--format json` lists all",
                count(more, "more pair")
            ));
        }
        if let pairs @ 1.. = guesses.len() - by_order.len() {
            notes.push(format!(
                "in {} of rules the patterns are equal but the actions aren't",
                count(pairs, "pair")
            ));
        }
        match self.difference() {
            Some(found) if self.mixes_encodings() && !found.sides[0].lexed.input.is_ascii() => {
                notes.push(
                    "one spec reads bytes and the other characters; `--ascii` leaves that out"
                        .to_owned(),
                )
            }
            Some(_) => {}
            None => notes.push("user code isn't compared".to_owned()),
        }
        notes
    }

    fn lone_modes(&self, index: usize) -> Vec<&str> {
        let modes = self.pairing.lone_modes[index].iter();
        modes.map(|mode| &*self.sides[index].spec().modes[mode.index()].name).collect()
    }

    fn mixes_encodings(&self) -> bool {
        self.sides[0].spec().encoding != self.sides[1].spec().encoding
    }
}
