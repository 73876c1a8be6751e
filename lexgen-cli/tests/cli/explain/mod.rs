mod check;
mod context;
mod diff;
mod graph;
mod logos;
mod sample;
mod trace;
mod traps;
mod unmatched;

use crate::Folder;
use serde_json::Value;

const MISTAKES: &str = include_str!("mistakes.l");

/// Has modes, an anchor, both kinds of look-ahead and both kinds of closer.
const DERIVE: &str = r####"#[derive(Lex)]
#[lex(skip = "[ \n]+", modes(Text))]
enum Token {
    #[token("if")] If,
    #[regex("[a-z]+")] Name,
    #[regex("[a-z]+", followed_by = r" *\(", priority = 1)] Call,
    #[regex("[0-9]+")] Int,
    #[regex(r"[0-9]+\.[0-9]+", not_followed_by = "[a-z]")] Float,
    #[regex("(?m)^!")] Bang,
    #[nested("/*", "*/")] Comment,
    #[fenced("R(#*)'", "'{1}")] Raw,
    #[token("<", push = Text)] Open,
    #[regex("[^>]+", mode = Text)] Text,
}
"####;

/// Small automata, but a search must remember which of the last symbols began a look ahead.
const FAR_SIGHTED: &str = r#"#[regex("[ab]+", followed_by = "[ab]{9}a")] A, #[regex("[ab]*a", followed_by = "[ab]{9}c")] B"#;

fn folder() -> Folder {
    let folder = Folder::with_spec(MISTAKES);
    folder.write("token.rs", DERIVE);
    folder
}

fn parse(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

/// Asserts that `lexgen run` does with an example's input what the example says.
#[track_caller]
fn replay(folder: &Folder, spec: &str, example: &Value) {
    let input: Vec<u8> = serde_json::from_value(example["bytes"].clone())
        .unwrap_or_else(|_| example["input"].as_str().unwrap().into());
    let command = format!("run {spec} --format json --mode {}", example["mode"].as_str().unwrap());
    let matches = parse(&folder.lexgen_on(&command, input).out);
    let is_it = |found: &Value| {
        ["start", "end", "rule", "name", "mode"].iter().all(|key| found[key] == example[key])
    };
    assert!(matches.as_array().unwrap().iter().any(is_it), "{example} in {matches}");
}

#[test]
fn a_closed_pipe_ends_each_command_quietly() {
    let folder = folder();
    for command in
        ["check scan.l -W all", "graph token.rs", "sample token.rs", "diff token.rs token.rs"]
    {
        // The reading end of this pipe goes with the program that had it.
        let mut reader = folder.command("--version").spawn().unwrap();
        let writer = reader.stdin.take().unwrap();
        reader.wait().unwrap();
        let output = folder.command(command).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]), "{command}");
    }
}

#[test]
fn colour_is_used_only_where_it_is_wanted() {
    let folder = folder();
    for command in [
        "check scan.l",
        "sample token.rs",
        "diff token.rs scan.l",
        "run token.rs token.rs --explain",
    ] {
        let has_colour = |no_color| {
            let mut command = folder.command(command);
            command.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color);
            crate::finish(&mut command, b"").out.contains('\x1B')
        };
        assert_eq!([has_colour(""), has_colour("1")], [true, false], "{command}");
    }
}

#[test]
#[cfg(unix)]
fn a_name_stays_text_in_json() {
    let name = r#""\"}]*/\\""#;
    let folder = Folder::with_spec(format!("%%\n{name} ;\n"));
    folder.write("a\"\\*.l", format!("%%\n{name} ;\n{name} ;\n"));
    assert_eq!(
        parse(&folder.lexgen("sample scan.l --format json").ok())["samples"][0]["name"],
        name
    );
    let finding = &parse(&folder.lexgen("check a\"\\*.l --format json").ok())["findings"][0];
    assert_eq!([&finding["subject"]["name"], &finding["location"]["file"]], [name, "a\"\\*.l"]);
}
