//! Standalone files, as their users build them. The specs in `specs/` hold their own assertions.

use lexgen_core::__private::pipeline::StandaloneOptions;
use lexgen_core::__private::pipeline::standalone;
use lexgen_core::__private::syntax::files::{Error, Source, load, on_large_stack};
use lexgen_core::__private::syntax::flex::Overrides;
use lexgen_core::{Backend, Builder};

use crate::workshop::{Workshop, is_installed};

const SAFE_TABLE: StandaloneOptions =
    StandaloneOptions { backend: Some(Backend::Table), safe: true, no_actions: false };
const NO_ACTIONS: StandaloneOptions =
    StandaloneOptions { backend: None, safe: false, no_actions: true };

const DERIVE: &str = include_str!("specs/derive.rs");
const SPECS: [(&str, &str); 8] = [
    ("actions", include_str!("specs/actions.l")),
    ("borrow", include_str!("specs/borrow.l")),
    ("ending", include_str!("specs/ending.l")),
    ("hooks", include_str!("specs/hooks.l")),
    ("names", include_str!("specs/names.l")),
    ("positions", include_str!("specs/positions.l")),
    ("reading", include_str!("specs/reading.l")),
    ("unicode", include_str!("specs/unicode.l")),
];

pub fn try_generate(path: &str, spec: &str, options: StandaloneOptions) -> Result<String, Error> {
    on_large_stack(|| {
        let mut loaded = load(Source::from_text(path, spec), &Overrides::default())?;
        standalone(&mut loaded, options)
    })
}

pub fn generate(path: &str, spec: &str, options: StandaloneOptions) -> String {
    try_generate(path, spec, options).unwrap()
}

/// Writes every spec's file, and a program that calls the `check` of each.
fn write_all(workshop: &Workshop, options: StandaloneOptions, module: fn(&str) -> String) {
    let files = SPECS.map(|(name, spec)| (name, generate(&format!("{name}.l"), spec, options)));
    let (mut modules, mut calls) = (String::new(), String::new());
    for (name, text) in
        files.into_iter().chain([("derive", generate("derive.rs", DERIVE, options))])
    {
        assert!(!text.contains("feature = \"alloc\"") && !text.contains("#[test]"), "in {name}");
        workshop.write(&format!("{name}.rs"), text);
        modules += &module(name);
        calls += &format!("{name}::check();\n");
    }
    workshop.write("main.rs", format!("{modules}fn main() {{\n{calls}}}\n"));
}

fn assert_passes(workshop: &Workshop) {
    let output = workshop.run("main", &[], b"");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn works_as_modules_in_edition_2024() {
    let workshop = Workshop::new("modules");
    write_all(&workshop, StandaloneOptions::default(), |name| format!("mod {name};\n"));
    workshop.tool("rustc", "--edition 2024 -D warnings main.rs");
    assert_passes(&workshop);
    if is_installed("rustfmt") {
        let files = SPECS.map(|(name, _)| format!("{name}.rs")).join(" ");
        workshop.tool("rustfmt", &format!("--edition 2024 --check derive.rs {files}"));
    }
    if is_installed("clippy-driver") {
        let lints = "-D warnings -D clippy::pedantic -D rust_2018_idioms -D unused_qualifications";
        workshop.tool("clippy-driver", &format!("--edition 2024 --emit metadata {lints} main.rs"));
    }
}

#[test]
fn works_safely_through_include_in_edition_2021() {
    let workshop = Workshop::new("included");
    write_all(&workshop, SAFE_TABLE, |name| format!("mod {name} {{ include!(\"{name}.rs\"); }}\n"));
    workshop.tool("rustc", "--edition 2021 -D warnings -F unsafe_code main.rs");
    assert_passes(&workshop);
}

#[test]
fn option_main_echoes_traces_and_reports() {
    let workshop = Workshop::new("main");
    let spec = "%option main debug\n%%\nb+ print!(\"<{}>\", yy.len());\n! yy.pop();\n<<EOF>> print!(\".\");\n";
    workshop.write("main.rs", generate("main.l", spec, StandaloneOptions::default()));
    workshop.tool("rustc", "--edition 2021 -D warnings main.rs");
    let output = workshop.run("main", &[], b"abb");
    let trace = "--accepting default rule (\"a\")\n--accepting rule at line 3 (\"bb\")\n\
                 --EOF (start condition INITIAL)\n";
    assert_eq!((&*output.stdout, &*output.stderr), (&b"a<2>."[..], trace.as_bytes()));
    let output = workshop.run("main", &[], b"\n!b");
    assert_eq!((output.status.code(), &*output.stdout), (Some(1), &b"\n"[..]));
    assert!(output.stderr.ends_with(b"error: nothing is open to close at line 2 (byte 1)\n"));
}

#[test]
fn no_actions_lists_the_matches_of_a_spec_in_c() {
    let workshop = Workshop::new("listing");
    let spec = "%option nodefault\n%x S\n%%\n[ \\t]+ ;\n\"*/\" { BEGIN(S); }\n<S>x*/y { return yyleng; }\n";
    workshop.write("main.rs", generate("c.l", spec, NO_ACTIONS));
    workshop.tool("rustc", "--edition 2024 -D warnings main.rs");
    let listed = |arguments, input| {
        let output = workshop.run("main", arguments, input);
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(
        listed(&[], b" \t*/"),
        (0, "0\t2\t1\t[ \\\\t]+\t \\t\n2\t4\t2\t\"*/\"\t*/\n".into())
    );
    let lines = "0\t1\t3\tx*/y\tx\n1\t1\t3\tx*/y\t\n1\t2\t0\t<none>\ty\n2\t3\t0\t<none>\t\\xff\n";
    assert_eq!(listed(&["--mode", "S"], b"xy\xFF"), (1, lines.into()));
    assert_eq!(listed(&["--mode", "T"], b""), (2, String::new()));
}

#[test]
fn no_actions_follows_the_modes_and_closers_of_a_derive() {
    let workshop = Workshop::new("derive-listing");
    let options = Overrides { enum_name: Some("Token".into()), ..Overrides::default() };
    let text = on_large_stack(|| {
        let mut loaded = load(Source::from_text("derive.rs", DERIVE), &options).unwrap();
        standalone(&mut loaded, NO_ACTIONS).unwrap()
    });
    workshop.write("main.rs", text);
    workshop.tool("rustc", "--edition 2021 -D warnings main.rs");
    let output = workshop.run("main", &[], b"r#\"\"\"#<1>/*/**/");
    let numbered = |line: &str| line.split('\t').take(3).collect::<Vec<_>>().join(" ");
    let lines: Vec<_> = String::from_utf8(output.stdout).unwrap().lines().map(numbered).collect();
    assert_eq!(lines, ["0 6 4", "6 7 5", "7 8 6", "8 9 7", "9 15 0"]);
}

#[test]
fn keeps_comments_and_names_lines_but_no_folder() {
    let text = generate("/home/a \"b\"/*/c\nd.l", SPECS[4].1, StandaloneOptions::default());
    assert!(
        text.contains("// c\\nd.l:14: \"*/\"") && text.contains("/* a comment between rules */")
    );
    for unwanted in ["/home", "mod lexer", "mod listing", "mod bulk"] {
        assert!(!text.contains(unwanted), "{unwanted}");
    }
    assert_eq!(
        text,
        generate("c\nd.l", &SPECS[4].1.replace('\n', "\r\n"), StandaloneOptions::default())
    );
    assert!(!generate("derive.rs", DERIVE, SAFE_TABLE).contains("mod scanner"));
}

#[test]
fn small_specs_make_small_files() {
    let scanner = "%%\n[0-9]+ print!(\"n\");\n[a-z]+ yy.echo();\n\\\"[^\"]*\\\" ;\n";
    let derive = r#"#[derive(lexgen::Lex)] #[lex(skip = r"\s+")] enum Token<'s> {
        #[token("let")] Let, #[token("=")] Equals, #[regex("[a-z]+")] Name(&'s str),
        #[regex("[0-9]+", |lex| lex.slice().parse())] Int(u64), #[regex("'[^']*'")] Text }"#;
    let len = |path, spec| generate(path, spec, StandaloneOptions::default()).len();
    let (scanner, derive) = (len("a.l", scanner), len("a.rs", derive));
    assert!(scanner <= 60_000 && derive <= 160_000, "{scanner} and {derive} bytes");
}

/// Each spec has one of the parts that others leave out, or none.
#[test]
fn each_part_of_the_runtime_builds_without_the_others() {
    let workshop = Workshop::new("parts");
    let scanners = [
        "%%\na ;",
        "%option unicode\n%%\né ;",
        "%option debug\n%%\na ;",
        "%%\nab reject!();\na ;",
        "%%\na+/b+ ;",
        "%%\nif ;\nin ;\nlet ;\n[a-z]+ yy.echo();",
    ];
    let derives = [
        r#"#[token("a")] A"#,
        r#"#[token("a", followed_by = "bc")] A"#,
        r#"#[nested("(", ")")] A"#,
        r#"#[fenced("(=*)<", ">{1}")] A"#,
        r#"#[regex("(?<a>a+)b*a")] A { a: u8 }"#,
        r#"#[fenced("<", close = ">+")] A"#,
        r#"#[fallback] A"#,
        r#"#[regex("if|in|let")] A, #[regex("[a-z]+")] B"#,
    ];
    let derives =
        derives.map(|body| format!("#[derive(lexgen::Lex)] #[lex(bytes)] pub enum T {{ {body} }}"));
    let specs = scanners.map(|spec| ("a.l", spec)).into_iter();
    let mut modules = String::new();
    for (index, (path, spec)) in specs.chain(derives.iter().map(|it| ("a.rs", &**it))).enumerate() {
        for (kind, options) in [("file", StandaloneOptions::default()), ("listing", NO_ACTIONS)] {
            workshop.write(&format!("{kind}{index}.rs"), generate(path, spec, options));
            modules += &format!("#[allow(dead_code)] pub mod {kind}{index};\n");
        }
    }
    workshop.write("lib.rs", modules);
    workshop.tool("rustc", "--edition 2021 --crate-type lib --emit metadata -D warnings lib.rs");
}

#[test]
fn a_token_needs_a_type() {
    let error = try_generate("a.l", "%%\na { return 1; }\n", SAFE_TABLE).unwrap_err().to_string();
    assert!(error.contains("a.l:2:5") && error.contains("%option token="), "{error}");
}

#[test]
fn the_builder_writes_only_what_has_changed() {
    let workshop = Workshop::new("builder");
    workshop.write("scan.l", "%%\na ;\n");
    let builder =
        Builder::new(workshop.path("scan.l")).output(workshop.path("new/scan.rs")).prefix("a_b");
    let path = builder.build().unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().contains("pub type ABScanner<'a>"));
    let modified = || path.metadata().unwrap().modified().unwrap();
    let first = modified();
    builder.build().unwrap();
    workshop.write("scan.l", "%%\n[a ;\n");
    assert!(builder.build().unwrap_err().to_string().contains("scan.l:2:1"));
    assert_eq!(modified(), first);
}
