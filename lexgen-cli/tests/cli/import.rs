use crate::{Folder, finish};

fn ported_action(c: &str) -> String {
    let spec = Folder::with_spec(format!("%x S\n%%\na {c}\n")).lexgen("import scan.l").ok();
    spec.split_once("%%\na ").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn translates_the_idioms() {
    for (c, rust) in [
        ("return(NUM);", "{ return Token::NUM; }"),
        ("return yy::parser::make_NUM(loc);", "{ return Token::NUM; }"),
        ("return token::match;", "{ return Token::match_; }"),
        ("return '\\047';", "{ return Token::Char(b'\\''); }"),
        ("{ BEGIN S; ECHO; REJECT; }", "{ yy.begin(S); yy.echo(); reject!(); }"),
        ("yy_push_state(S, yyscanner); break;", "{ yy.push(S); }"),
        ("yyless(yyleng-1); unput(*yytext);", "{ yy.less(yy.len() - 1); yy.unput(yy.text()[0]); }"),
        (
            "if (YY_START == S) BEGIN(0); else return 0;",
            "{ if yy.mode() == S { yy.begin(INITIAL); } else { terminate!(); } }",
        ),
        ("/** a /* b */", "/* * a / * b */"),
        (";", "{}"),
    ] {
        assert_eq!(ported_action(c), rust);
    }
}

#[test]
fn names_that_rust_reserves_still_compile() {
    let rules = "a BEGIN(type);\n<type>b { yy_push_state(self); return match; }\n\
                 <self>c if (YY_START == Some) BEGIN loop; else return Self;\n\
                 d return 'd';\ne return Char;\nf return match_;\n";
    let folder = Folder::with_spec(format!("%x type self Some loop\n%%\n{rules}"));
    folder.lexgen("import scan.l -o ported.l").fails(0, "no C is left");
    folder.lexgen("ported.l -o out.rs").ok();
    let rustc = "--edition 2024 --crate-type lib --emit metadata out.rs";
    finish(&mut folder.program("rustc", rustc), b"").ok();
}

#[test]
fn options_that_hold_c_keep_a_value() {
    let spec = "%option user-init=START extra-type=\"int\" pre-action={ f(); }\n%%\na ;\n";
    let folder = Folder::with_spec(spec);
    folder.lexgen("import scan.l -o ported.l").ok();
    assert_eq!(folder.lexgen_on("run ported.l --format tsv", "a").ok(), "0\t1\t1\ta\ta\n");
}

#[test]
fn marks_what_it_cannot_be_sure_of() {
    for c in [
        "t = 1; return t;",
        "BEGIN(saved);",
        "yyless(010);",
        "while (f()) ECHO;",
        "if (x) return A;",
        "if (yyleng - 2 > 0) ECHO;",
    ] {
        let mark = "compile_error!(\"port the C above to Rust\");";
        assert_eq!(ported_action(c).replace("// C: ", ""), format!("{{ {c} {mark} }}"));
    }
}

#[test]
fn counts_the_marks_and_keeps_latin1_patterns() {
    let folder = Folder::with_spec(b"%{\nint n;\n%}\n%%\n\xE9 { n++; return A; }\nb return B;\n");
    let ran = folder.lexgen("import scan.l -o ported.l");
    ran.fails(0, "translated 1 of 2 actions in full; 2 pieces of C are left");
    let ported = folder.read("ported.l");
    assert!(ported.contains("pub enum Token {\n    A,\n    B,\n}") && ported.contains("\n\\xE9 {"));
    folder.lexgen("import ported.l").fails(2, "Rust already");
    folder.lexgen("import scan.l -o scan.l").fails(2, "the spec itself");
}
