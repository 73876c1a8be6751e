//! The written cases of `tests/corpus`, whose README gives the format.

use std::path::Path;

use lexgen_core::__private::spec::{ModeChange, ModeId, RuleKind};
use lexgen_core::__private::syntax::regex::Case;
use serde_json::Value;

use super::{RuleText, SpecText};

pub struct Written {
    pub text: SpecText,
    /// Each an input, cut into its matches: the rule's number or 0, and the text.
    pub runs: Vec<Vec<(usize, Vec<u8>)>>,
}

pub fn all() -> Vec<Written> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let cases = |path: &std::path::PathBuf| -> Vec<Value> {
        serde_json::from_slice(&std::fs::read(path).unwrap())
            .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
    };
    paths.iter().flat_map(cases).map(|case| written(&case)).collect()
}

impl Written {
    pub fn inputs(&self) -> impl Iterator<Item = Vec<u8>> {
        self.runs.iter().map(|run| run.iter().flat_map(|(_, text)| text).copied().collect())
    }
}

fn written(case: &Value) -> Written {
    let is_bytes = case["bytes"] == true;
    let piece = |piece: &Value| {
        let text = string(&piece[1]);
        let bytes = match is_bytes {
            true => text.chars().map(|character| u8::try_from(character).unwrap()).collect(),
            false => text.into_bytes(),
        };
        (piece[0].as_u64().unwrap() as usize, bytes)
    };
    Written {
        text: SpecText::new(string(&case["about"]), is_bytes, list(&case["rules"], rule)),
        runs: list(&case["runs"], |run| list(run, piece)),
    }
}

fn rule(value: &Value) -> RuleText {
    let Some(fields) = value.as_object() else { return RuleText::regex(string(value)) };
    let mode = |value: &Value| ModeId(value.as_u64().unwrap() as u32);
    let mut rule = RuleText::default();
    for (name, value) in fields {
        match name.as_str() {
            "regex" => rule.pattern = string(value),
            "token" => (rule.kind, rule.pattern) = (RuleKind::Token, string(value)),
            "skip" => (rule.kind, rule.pattern) = (RuleKind::Skip, string(value)),
            "priority" => rule.priority = value.as_i64().unwrap(),
            "ignore_case" => rule.case = Case::Ignore,
            "ignore_ascii_case" => rule.case = Case::IgnoreAscii,
            "modes" => rule.modes = list(value, mode),
            "begin" => rule.mode_change = Some(ModeChange::Begin(mode(value))),
            "push" => rule.mode_change = Some(ModeChange::Push(mode(value))),
            "pop" => rule.mode_change = Some(ModeChange::Pop),
            _ => rule.conditions.push((name.clone(), string(value))),
        }
    }
    rule
}

fn list<T>(value: &Value, item: impl Fn(&Value) -> T) -> Vec<T> {
    value.as_array().unwrap().iter().map(item).collect()
}

fn string(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}
