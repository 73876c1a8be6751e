use super::file;
use crate::spec::ModeId;
use crate::syntax::flex::{Code, Overrides, parse};

fn texts(codes: &[Code]) -> Vec<&str> {
    codes.iter().map(|code| code.text.trim()).collect()
}

fn numbers(modes: &[ModeId]) -> Vec<u32> {
    modes.iter().map(|mode| mode.0).collect()
}

#[test]
fn finds_all_code() {
    let file = file(
        "%top{\nfn f() { '}' }\n}\n/* c */\n%{\nuse a;\n%}\n  use b;\n%e 1019\n%array\n\
         %%\n  let x;\n%{ let y; %}\na |  dropped\nb { one\n} two\n  /* note\n*/\n%{ stray %}\n\
         c %{ three %}\nd\n%%\nfn g() {}",
    );
    assert_eq!(texts(&file.top), ["fn f() { '}' }"]);
    assert_eq!(texts(&file.prologue), ["/* c */", "use a;", "use b;"]);
    assert_eq!(texts(&file.locals), ["let x;", "let y;"]);
    assert_eq!(texts(&file.stray_code), ["stray"]);
    assert_eq!(file.user_code.unwrap().text, "fn g() {}");
    let actions: Vec<_> =
        file.actions.iter().map(|a| (a.rules.len(), a.code.text.trim(), a.code.line)).collect();
    assert_eq!(actions, [(2, "{ one\n} two", 15), (1, "three", 20), (1, "", 21)]);
    assert_eq!(texts(&file.actions[1].comments), ["/* note\n*/"]);
}

#[test]
fn gets_past_rust_and_c() {
    for action in [
        "{ '{'; '\"'; '\\''; b'}'; '\\u{7B}' }",
        "{ 'outer: loop { break 'outer; } }",
        "{ fn f<'a,'b>(x: &'a str) -> X<'b>{'{'} }",
        "{ r#\"\"}\"#; r\"\\\"; r#type }",
        "{ // don't }\n}",
        "f(\"two\nlines\");",
        "/* a /* b */ { */ x",
        "/* a /* b */",
        "{ R\"x(\"})x\"; 1'000; '{{'; 'ab' }",
    ] {
        let file = file(&format!("%%\na {action}\n\"*/\" next\n"));
        assert_eq!(file.actions[0].code.text, action);
        assert_eq!(file.actions[1].code.text, "next");
    }
}

#[test]
fn start_conditions() {
    let file = file(
        "%s A\n%x B C\n%%\na\n<*>b\n<B,\n  A>\n  c\n<B>\n{ /* open */\n  <C>{\n    d\n  }\n  e\n\
         \x20 <<EOF>> |\n} /* close */\nf x\n<<EOF>> y",
    );
    let modes: Vec<_> = file.spec.rules.iter().map(|rule| numbers(&rule.modes)).collect();
    let all = [0, 1, 2, 3];
    assert_eq!(modes, [&[0, 1][..], &all, &[1, 2], &[2, 3], &[2], &[0, 1], &all]);
    assert!(file.spec.rules[6].is_default);
    assert_eq!((numbers(&file.actions[5].eof_modes), file.actions[5].rules.len()), (vec![2], 1));
    assert_eq!(numbers(&file.actions[6].eof_modes), [0, 1, 3]);
}

#[test]
fn knows_what_actions_do() {
    let rules = "%%\na { /* */ };\nb REJECT;\nc reject!()\nd f(\"REJECT\", reject)\n";
    let facts = |text: &str| -> Vec<_> {
        file(text).spec.rules.iter().map(|r| (r.action.skips, r.action.may_reject)).collect()
    };
    let (skips, rejects, plain) = ((true, false), (false, true), (false, false));
    assert_eq!(facts(rules), [skips, rejects, rejects, plain, plain]);
    let hooked = format!("%option nodefault user-action={{ f(\"}}\");\n}}\n{rules}");
    assert_eq!(facts(&hooked), [plain, rejects, rejects, plain]);
}

#[test]
fn options_and_overrides() {
    let text = "%option noc++ nonomain prefix = \"p\" token=\"Vec<u8>\" caseful max-states=9\n%%";
    let plain = file(text);
    assert!(plain.options.main);
    assert_eq!(plain.options.token_type.unwrap().text, "Vec<u8>");
    assert_eq!(plain.spec.max_states, 9);
    let flags = vec!["caseless".to_owned()];
    let overrides = Overrides { flags, prefix: Some("q".to_owned()), ..Overrides::default() };
    let options = parse(&text.into(), &overrides).0.options;
    assert!(options.case_insensitive);
    assert_eq!(options.prefix.as_deref(), Some("q"));
}
