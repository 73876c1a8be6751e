//! Legal text that means something to Rust, to a format or to a terminal stays text.

use crate::{Folder, Ran, finish};

const NASTY: &str = "\"\\*/ /*\u{1B}[31m\u{9B}\u{202E}\u{2066}\t{}&<b>'#";

/// The rule whose name is nasty loses to the first, so that messages name it.
fn flex_spec() -> String {
    let quoted = NASTY.replace('\\', "\\\\").replace('"', "\\\"");
    let rules = format!("\"{quoted}\"+ ;\n\"{quoted}\" ;\n(?x: a\n b ) ;\n<*>c/\"{quoted}\"+ ;\n");
    format!("%x fn Self a-b a_b\n%%\n{rules}")
}

fn derive_spec() -> String {
    format!(
        "#[derive(Lex)] #[lex(modes(r#fn, Some), skip = {skip:?})] pub enum r#enum {{\n\
         #[token({NASTY:?}, push = r#fn)] #[lex(name = {name:?})] r#match,\n\
         #[regex(\"a\n*/b\", mode(Initial, r#fn), begin = Some)] None,\n\
         #[fenced(\"(c+)\", {closer:?}, mode = Some)] r#type }}\n",
        skip = "\u{202E}\u{1B}\n",
        name = format!("{NASTY}\n"),
        closer = "\"*/\u{202E}{1}\n",
    )
}

/// Each spec under a name as nasty as the system allows.
fn folder() -> (Folder, [String; 2]) {
    let stem = if cfg!(unix) { "\"*\\\u{1B}[31m\u{202E}\n!" } else { "'{\u{202E}" };
    let (folder, names) =
        (Folder::with_spec("%%\nab ;\n"), ["l", "rs"].map(|end| format!("{stem}.{end}")));
    folder.write(&names[0], flex_spec());
    folder.write(&names[1], derive_spec());
    (folder, names)
}

fn run(folder: &Folder, arguments: &str, specs: &[&str]) -> Ran {
    let input = format!("{NASTY}ab\u{202E}\u{1B}\nc{NASTY}");
    let mut command = folder.command(arguments);
    // Colours are kept, since dropping them would drop the spec's escapes too.
    finish(command.args(specs).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR"), input.as_bytes())
}

#[track_caller]
fn assert_inert(text: &str, what: &str) {
    let is_active =
        text.contains(['\u{9B}', '\u{202E}', '\u{2066}']) || text.contains("\x1B[31m\u{9B}");
    assert!(
        !is_active && !text.contains("\\\x1B[31m") && !text.contains("\n!."),
        "{what}: {text:?}"
    );
}

#[test]
fn generated_files_compile() {
    let (folder, specs) = folder();
    for spec in &specs {
        for flags in ["--backend match", "--no-actions --backend table"] {
            let debug = if spec.ends_with(".l") { "-d" } else { "" };
            run(&folder, &format!("-o out.rs {debug} {flags}"), &[spec]).ok();
            let mut rustc = folder.program("rustc", "--edition 2024 --crate-type lib out.rs");
            finish(rustc.args(["--emit", "metadata"]), b"").ok();
        }
    }
}

#[test]
fn reports_for_people_cannot_drive_a_terminal() {
    let (folder, specs) = folder();
    let commands = ["run", "run --explain", "check --warn overlap --warn backing-up", "sample"];
    let more = ["graph", "graph --stage nfa", "graph --format mermaid", "-o out.rs -p -v -b"];
    for spec in &specs {
        for command in commands.into_iter().chain(more).chain(["diff scan.l"]) {
            let Ran { status, out, err } = run(&folder, command, &[spec]);
            assert!(status < 2, "{command}: {err}");
            assert_inert(&(out + &err), command);
        }
        assert_inert(&folder.read("lex.backup"), "lex.backup");
        for mistake in ["run --mode none", "--enum none", "import -o . "] {
            assert_inert(&run(&folder, mistake, &[spec]).err, mistake);
        }
        assert_inert(&run(&folder, "", &[&format!("{spec}-missing")]).err, "a missing file");
    }
}

#[test]
fn reports_for_programs_keep_their_shape() {
    let (folder, specs) = folder();
    for spec in &specs {
        for command in ["run", "run --explain", "check --warn overlap", "sample", "diff scan.l"] {
            let out = run(&folder, &format!("{command} --format json"), &[spec]).out;
            assert!(serde_json::from_str::<serde_json::Value>(&out).is_ok(), "{command}: {out}");
        }
        let tsv = run(&folder, "run --format tsv", &[spec]).out;
        assert!(!tsv.is_empty() && tsv.lines().all(|line| line.split('\t').count() == 5), "{tsv}");
    }
}

#[test]
fn no_output_replaces_the_spec() {
    let spec = "%%\nab { puts(yytext); }\n";
    let folder = Folder::with_spec(spec);
    std::fs::hard_link(folder.path("scan.l"), folder.path("twin")).unwrap();
    for flags in ["--no-actions -o", "--no-actions --backup-file", "import -o"] {
        for path in ["scan.l", "./scan.l", "twin"] {
            folder.lexgen(&format!("{flags} {path} scan.l")).fails(2, "it is the spec itself");
        }
    }
    folder.write("lex.yy.rs", derive_spec());
    folder.lexgen("lex.yy.rs").fails(2, "it is the spec itself");
    assert_eq!([folder.read("scan.l"), folder.read("lex.yy.rs")], [spec.to_owned(), derive_spec()]);
}
