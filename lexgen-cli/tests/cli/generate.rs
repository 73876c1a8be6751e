use crate::{Folder, finish};

const SPEC: &str = "%option main\n%%\nab|abcd { print!(\"<{}>\", yy.str()); }\n";

#[test]
fn writes_to_the_file_that_flags_and_options_name() {
    let folder = Folder::with_spec(SPEC);
    let text = folder.lexgen("-t scan.l").ok();
    folder.lexgen("scan.l").ok();
    folder.lexgen("-oout.rs scan.l").ok();
    assert!(folder.read("lex.yy.rs") == text && folder.read("out.rs") == text);
    folder.lexgen("-Pcalc scan.l").ok();
    assert!(folder.path("lex.calc.rs").exists());
    for name in ["named.rs", "named.c"] {
        folder.lexgen_on("", format!("%option outfile=\"{name}\"\n{SPEC}")).ok();
    }
    assert!(folder.path("named.rs").exists() && !folder.path("named.c").exists());
}

#[test]
fn check_finds_a_missing_or_stale_file_and_writes_nothing() {
    let folder = Folder::with_spec(SPEC);
    folder.lexgen("--check scan.l").fails(1, "`lex.yy.rs` is missing or out of date");
    assert!(!folder.path("lex.yy.rs").exists());
    folder.lexgen("scan.l").ok();
    folder.lexgen("--check scan.l").ok();
    folder.lexgen("--check -i scan.l").fails(1, "out of date");
}

#[test]
fn a_bad_spec_leaves_the_old_file() {
    let folder = Folder::with_spec("%%\n(a ;");
    folder.write("lex.yy.rs", "old");
    folder.lexgen("scan.l").fails(2, "scan.l:2:1");
    assert_eq!(folder.read("lex.yy.rs"), "old");
}

#[cfg(unix)]
#[test]
fn follows_links_but_never_to_the_spec() {
    let folder = Folder::with_spec(SPEC);
    std::os::unix::fs::symlink("scan.l", folder.path("soft")).unwrap();
    std::fs::hard_link(folder.path("scan.l"), folder.path("hard")).unwrap();
    for name in ["./scan.l", "soft", "hard"] {
        folder.lexgen(&format!("scan.l -o {name}")).fails(2, "it is the spec itself");
    }
    assert_eq!(folder.read("scan.l"), SPEC);

    std::os::unix::fs::symlink("real.rs", folder.path("link.rs")).unwrap();
    folder.lexgen("scan.l -o link.rs").ok();
    assert!(folder.path("link.rs").is_symlink());
    assert!(folder.lexgen("scan.l -o /dev/stdout").ok() == folder.read("real.rs"));
    folder.lexgen("scan.l -o nowhere/out.rs").fails(2, "can't write `nowhere/out.rs`");
}

#[test]
fn a_spec_saved_on_windows_gives_the_same_bytes() {
    let folder = Folder::with_spec(SPEC);
    let clean = folder.lexgen("-t scan.l").ok();
    let windows = format!("\u{FEFF}{}", SPEC.replace('\n', "\r\n"));
    folder.write("scan.l", windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert!(folder.lexgen("-t scan.l").ok() == clean);
}

#[test]
fn several_files_are_one_spec_with_places_of_their_own() {
    let folder = Folder::with_spec("D [0-9]\n%%");
    folder.write("rules.l", "{D} ;\n{E} ;\n");
    folder.lexgen("scan.l rules.l").fails(2, "rules.l:2:1");
}

#[test]
fn rust_syntax_errors_are_placed_in_the_spec() {
    let spec = "%{\nuse a::;\n%}\n%%\na { let x = ; }\nb { f(1] }\nc { ok() }\n%%\nfn f() -> {}\n";
    let ran = Folder::with_spec(spec).lexgen("scan.l");
    let places: Vec<_> =
        ran.err.lines().filter_map(|line| line.split_once("--> scan.l:")).collect();
    assert_eq!(
        places.iter().map(|place| place.1).collect::<Vec<_>>(),
        ["2:8", "5:13", "6:8", "9:11"]
    );
    ran.fails(2, "syntax error in Rust code");
}

#[test]
fn an_unfinished_callback_is_placed_at_its_enum() {
    let folder = Folder::with_spec("");
    folder.write("a.rs", "\n#[derive(Lex)]\nenum T {\n#[token(\"a\", |_| 1 +)] A }\n");
    folder.lexgen("a.rs").fails(2, "--> a.rs:3:6");
}

#[test]
fn an_indented_first_rule_is_not_taken_for_an_expression() {
    for rule in ["word", "[a-z]", "\"text\""] {
        let ran = Folder::with_spec(format!("%%\n  {rule}\nb ;\n")).lexgen("scan.l");
        ran.fails(2, "an indented line is code and not a rule");
    }
}

#[test]
fn c_is_named_as_such_and_rust_is_not() {
    for c in [
        "%%\na BEGIN(INITIAL);",
        "%%\na ECHO;",
        "%%\na n++;",
        "%{\n#include <x.h>\n%}\n%%",
        "%%\n%%\nint f() {}",
    ] {
        Folder::with_spec(c).lexgen("scan.l").fails(2, "port it with `lexgen import scan.l`");
    }
    let rust = "%x ECHO\n%%\na { let yytext = yy.str(); f(yytext, atoi(), T::BEGIN(1), x.printf()); yy.begin(ECHO); }";
    Folder::with_spec(rust).lexgen("scan.l").ok();
}

#[test]
fn takes_a_derive() {
    let folder = Folder::with_spec("");
    folder.write("token.rs", "#[derive(lexgen::Lex)] enum Token { #[token(\"a\")] A }");
    folder.lexgen("-v token.rs").fails(0, " 1 rules\n");
    assert!(folder.read("lex.yy.rs").contains("enum Token"));
}

#[test]
fn the_derive_goes_by_any_path_and_from_any_place() {
    let folder = Folder::with_spec("");
    for list in ["::lexgen::Lex, Debug", "Debug, ::lexgen::Lex", "Debug,lexgen::Lex", "Lex, Debug"]
    {
        folder.write("a.rs", format!("#[derive({list})] enum T {{ #[token(\"a\")] A }}"));
        assert!(folder.lexgen("a.rs -t").ok().contains("#[derive(Debug)] enum T {"), "{list}");
    }
}

#[test]
fn paths_from_the_crate_root_lead_to_the_module() {
    let folder = Folder::with_spec("");
    let lexer = "#[derive(::lexgen::Lex, Debug)] #[lex(extras = ::lexgen::Indentation)]\n\
                 enum T { #[token(\"a\", |_| ::lexgen::Skip)] A }";
    folder.write("a.rs", format!("extern crate lexgen;\n{lexer}"));
    folder.lexgen("a.rs -o out.rs").ok();
    let rustc = "--edition 2021 --crate-type lib --emit metadata out.rs";
    finish(&mut folder.program("rustc", rustc), b"").ok();
}

#[test]
fn generates_all_lexers_of_a_file_without_a_choice() {
    let folder = Folder::with_spec("");
    let module = |name| format!("mod {name} {{ #[derive(Lex)] enum T {{ #[token(\"a\")] A }} }}\n");
    folder.write("two.rs", module("a") + &module("b"));
    assert_eq!(folder.lexgen("two.rs -t").ok().matches("// The lexer for `T`.").count(), 2);
    for flag in ["-v", "--no-actions", "--max-states 9"] {
        folder.lexgen(&format!("two.rs {flag}")).fails(2, "more than one lexer");
    }
}

#[test]
fn refuses_conditions_that_only_the_compiler_can_settle() {
    let folder = Folder::with_spec("");
    let write = |attributes| {
        let lexer = format!("#[derive(Lex)] enum T {{ #[token(\"a\")] A,\n{attributes} B }}");
        folder.write("a.rs", lexer);
    };
    write("#[cfg_attr(all(unix, feature = \"b\"), token(\"b\"))]");
    folder.lexgen("a.rs").fails(2, "a.rs:2:1");
    folder.lexgen("run a.rs").fails(2, "under `cfg_attr`");
    write("#[cfg(unix)] #[token(\"b\")]");
    folder.lexgen("a.rs").fails(2, "under `cfg`");
    folder.lexgen_on("run a.rs", "b").ok();
    write("#[cfg_attr(regex, doc = \"token\")]");
    folder.lexgen("a.rs").ok();
}

#[test]
fn takes_the_flags_of_flex() {
    let folder = Folder::with_spec(SPEC);
    let text = |flags: &str| folder.lexgen(&format!("{flags} -t scan.l")).ok();
    assert!(text("-8 -I -B -R -cn -Ca --noyywrap --bison-bridge --warn -w") == text(""));
    assert!(text("-Cem") == text("--backend table") && text("-C") == text("--backend table"));
    assert!(text("-wCF") == text("--backend match") && text("-f") != text("-C"));
    assert!(text("--caseless") == text("-i") && text("-i") != text(""));
    folder.lexgen("-v scan.l").fails(0, " 1 rules\n");
    folder.lexgen("-b scan.l").ok();
    assert!(folder.read("lex.backup").contains("makes the lexer back up"));
    folder.lexgen_on("-b -t", "%%\na+ ;").ok();
    assert_eq!(folder.read("lex.backup"), "No backing up.\n");
    folder.lexgen_on("-p -t", "%%\na+/b+ ;").fails(0, "looks ahead without bound");
    folder.lexgen("-+ scan.l").fails(2, "only for C");
    folder.lexgen("--header-file=scan.h scan.l").fails(2, "only for C");
    folder.lexgen("-P 1x scan.l").fails(2, "must be an identifier");
    folder.lexgen("chek scan.l").fails(2, "did you mean `check`?");
}

#[test]
fn an_imported_spec_compiles_and_without_actions_prints_what_run_does() {
    let c = "%x S\n%%\n\"<\" BEGIN(S);\n<S>\">\" { ECHO; BEGIN 0; }\n<S>[^>] ;\nab { yyless(1); return A; }\n\
        %%\nint main() { yylex(); }\n";
    let folder = Folder::with_spec(c);
    let output_of = |arguments: &str, input: &[u8]| {
        folder.lexgen(arguments).ok();
        finish(&mut folder.program("rustc", "--edition 2021 --crate-name scanner lex.yy.rs"), b"")
            .ok();
        finish(&mut folder.program(folder.path("scanner"), ""), input).ok()
    };
    let input = b"ab<\t\\\x1B\xFF\xC3\xA9>\n";
    let tsv = folder.lexgen_on("run scan.l --format tsv", input).ok();
    assert_eq!(output_of("--no-actions scan.l", input), tsv);
    folder.lexgen("import scan.l -o ported.l").ok();
    assert_eq!(output_of("ported.l", b"x<y>ab"), "x>");
}
