//! `lexgen import`: what it writes, and whether the program then does what flex's does.

mod generated;
mod programs;

use crate::{Folder, finish};

const MARK: &str = "compile_error!(\"port the C above to Rust\");";

fn ported(spec: &str) -> String {
    let spec = Folder::with_spec(spec).lexgen("import scan.l").ok();
    spec.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn ported_action(c: &str) -> String {
    let spec =
        ported(&format!("%x S\n%{{\nint n; unsigned u; char *p;\n%}}\n%%\nfirst {c}\nlast ;\n"));
    spec.split_once(" first ").unwrap().1.split_once(" last ").unwrap().0.to_owned()
}

/// Imports `scan.l`, and checks that the result compiles once its marks are `todo!`.
fn compiles(folder: &Folder) -> String {
    let said = folder.lexgen("import scan.l -o ported.l").err;
    folder.write("ported.l", folder.read("ported.l").replace("compile_error!", "todo!"));
    folder.lexgen("ported.l -o out.rs").ok();
    finish(
        &mut folder.program("rustc", "--edition 2021 --crate-type lib --emit metadata out.rs"),
        b"",
    )
    .ok();
    said
}

#[test]
fn translates_the_idioms() {
    for (c, rust) in [
        ("return(NUM);", "{ return Token::NUM; }"),
        ("return yy::parser::make_NUM(loc);", "{ return Token::NUM; }"),
        ("return make_BOOL(false);", "{ return Token::BOOL(false); }"),
        (
            "return parser::make_ID(YYText(), driver.location);",
            "{ return Token::ID(c::bytes(yy.text())); }",
        ),
        ("yylval.n = atoi(yytext); return INT;", "{ return Token::INT(c::atoi(yy.text())); }"),
        ("return token::match;", "{ return Token::match_; }"),
        ("return '\\047';", "{ return Token::Char(b'\\''); }"),
        ("{ BEGIN S; ECHO; REJECT; }", "{ yy.begin(S); yy.echo(); reject!(); }"),
        ("yy_push_state(S, yyscanner); break;", "{ yy.push(S); }"),
        ("yyless(yyleng-1); yyless(010);", "{ yy.less(yy.len() - 1); yy.less(8); }"),
        (
            "if (YY_START == S) BEGIN(0); else return 0;",
            "{ if yy.mode() == S { yy.begin(INITIAL); } else { terminate!(); } }",
        ),
        ("n++; u--;", "{ yy.extra.n += 1; yy.extra.u = yy.extra.u.wrapping_sub(1); }"),
        (r#"printf("{%3d}\n", n);"#, r#"{ println!("{{{:3}}}", yy.extra.n); }"#),
        ("/** a /* b */", "/* * a / * b */"),
        (";", "{}"),
    ] {
        assert_eq!(ported_action(c), rust);
    }
}

#[test]
fn marks_what_it_cannot_be_sure_of() {
    for c in [
        "n = (int)p;",
        "printf(\"%d\", 1.5);",
        "printf(\"%p\", p);",
        "n = yy_act;",
        "goto elsewhere;",
        "union both { int a; float b; };",
        "n /= 0;",
    ] {
        assert_eq!(ported_action(c).replace("// C: ", ""), format!("{{ {c} {MARK} }}"));
    }
    assert!(ported_action("unput('a'); REJECT;").ends_with(&format!("REJECT; {MARK} }}")));
    assert!(ported_action("yytext[0] = 0; yymore();").contains(MARK));
    assert!(ported("%{\n#define YY_INPUT(to, len, most) len = 0\n%}\n%%\n").contains(MARK));
}

#[test]
fn each_name_from_elsewhere_gets_one_stub() {
    let spec = "%{\n#include \"parser.h\"\n#define GIVE_UP(n) longjmp(*(jmp_buf *)out, n)\n%}\n%%\n\
                a { count++; warn(\"a\", count); return look_up(yytext); }\n\
                b { count += 2; warn(\"b\", 0); driver->name += yytext; driver->show(); }\n\
                c GIVE_UP(1);\nd GIVE_UP(2);\ne { if (count > LIMIT) return WORD; }\n";
    let folder = Folder::with_spec(spec);
    let said = compiles(&folder);
    assert!(said.contains("translated 5 of 5 actions in full; 7 pieces"), "{said}");
    assert!(said.ends_with("elsewhere: count, driver, LIMIT, look_up, warn, GIVE_UP\n"), "{said}");
}

#[test]
fn keeps_flags_numbers_and_the_main_of_flexs_library() {
    let folder = Folder::with_spec("%{\nenum { A = 300, B };\n%}\n%%\na return A;\nb return B;\n");
    let spec = folder.lexgen("import -i scan.l").ok();
    for part in ["%option case-insensitive\n", "%option main\n", "A = 300,\n    B = 301,"] {
        assert!(spec.contains(part), "{spec}");
    }
    assert!(!ported("%%\na return OF_A_PARSER;\n").contains("main"));
}

#[test]
fn names_that_rust_reserves_still_compile() {
    let rules = "a BEGIN(type);\n<type>b { yy_push_state(self); return match; }\n\
                 <self>c if (YY_START == Some) BEGIN loop; else return Self;\n\
                 d return 'd';\ne return Char;\nf { struct Vec yy; int c = 1; fn = yy.impl = c; return match_; }\n";
    let code = "%{\nstruct Vec { int impl; };\nint fn;\n%}";
    let folder = Folder::with_spec(format!("%x type self Some loop\n{code}\n%%\n{rules}"));
    assert!(compiles(&folder).contains("no C is left"));
}

#[test]
fn options_that_hold_c_keep_a_value() {
    let spec = "%option user-init=START extra-type=\"int\" pre-action={ f(yyextra); }\n%%\na ;\n";
    let folder = Folder::with_spec(spec);
    compiles(&folder);
    assert_eq!(folder.lexgen_on("run ported.l --format tsv", "a").ok(), "0\t1\t1\ta\ta\n");
}

#[test]
fn counts_the_marks_and_keeps_latin1() {
    let folder = Folder::with_spec(b"%%\n\xE9 { puts(\"\xE9\"); yy_act++; }\nb return B;\n");
    let ran = folder.lexgen("import scan.l -o ported.l");
    ran.fails(0, "translated 1 of 2 actions in full; 1 piece of C is left");
    let ported = folder.read("ported.l");
    assert!(ported.contains("\n\\xE9 {") && ported.contains(r#"b"\xe9""#), "{ported}");
    folder.lexgen("import ported.l").fails(2, "Rust already");
    folder.lexgen("import scan.l -o scan.l").fails(2, "the spec itself");
}

#[test]
fn code_that_is_huge_or_deep_is_marked() {
    let doubling: String = (1..40).map(|n| format!("#define M{n} M{0} M{0}\n", n - 1)).collect();
    let deep = format!("{}1{};", "(".repeat(5000), ")".repeat(5000));
    for (macros, action) in
        [(&*doubling, "M39"), ("", &deep), ("", &"1+".repeat(5000)), ("", &"if (1) ".repeat(5000))]
    {
        assert!(
            ported(&format!("%{{\n#define M0 ;\n{macros}%}}\n%%\na {action}\n")).contains(MARK)
        );
    }
}
