//! What an action's author meets: bad text, output, `%option borrow` and rustc's reports.

use std::process::Command;

use lexgen_core::__private::pipeline::StandaloneOptions;

use crate::standalone::{generate, try_generate};
use crate::workshop::Workshop;

fn output_of(name: &str, spec: &str, input: &[u8]) -> String {
    let workshop = Workshop::new(name);
    workshop.write("main.rs", generate("scan.l", spec, StandaloneOptions::default()));
    workshop.tool("rustc", "--edition 2021 main.rs");
    String::from_utf8(workshop.run("main", &[], input).stdout).unwrap()
}

fn refusal(spec: &str) -> String {
    try_generate("scan.l", spec, StandaloneOptions::default()).unwrap_err().to_string()
}

#[test]
fn text_that_is_not_utf8_is_an_error_and_no_panic() {
    let spec = r#"%option token="String"
%%
\"[^"]*\"  return yy.str()[1..yy.len() - 1].to_owned();
[^ =]+=[^ =]+  { yy.str(); yy.less(2); return yy.str().strip_suffix('=').unwrap().to_owned(); }
.          return yy.str().chars().next().unwrap().to_string();
%%
fn main() {
    Scanner::new(std::io::stdin()).for_each(|it| print!("{},", it.unwrap_or("!".into())));
}"#;
    assert_eq!(output_of("latin1", spec, b"\"caf\xE9\" \xE9=a \"ok\""), "!, ,!,a, ,ok,");
}

#[test]
fn held_output_keeps_its_order_and_outlasts_a_panic() {
    let spec = r#"%option token="u8"
%%
p  println!("<{}>", yy.str());
w  write!(yy.output, "w{}", yy.len())?;
f  { yy.echo(); shout(); yy.echo(); }
t  { yy.echo(); return 1; }
!  { yy.echo(); yy.text()[9]; }
%%
fn shout() { print!("F"); }
fn main() { Scanner::new(std::io::stdin()).for_each(|_| print!("T")); }"#;
    assert_eq!(output_of("order", spec, b"apbwcfdte!"), "a<p>\nbw1cfFfdtTe!");
}

#[cfg(target_os = "linux")]
#[test]
fn a_filter_writes_in_large_pieces() {
    let spec = r#"%%
b+  print!("{}", yy.len());
%%
fn main() {
    Scanner::new(std::io::stdin()).count();
    print!("{}", std::fs::read_to_string("/proc/self/io").unwrap_or("syscw: 0".into()));
}"#;
    let output = output_of("filter", spec, &b"abb\n".repeat(50_000));
    let (text, counts) = output.split_at(150_000);
    let writes: usize =
        counts.split("syscw: ").nth(1).unwrap().lines().next().unwrap().parse().unwrap();
    assert!(text == "a2\n".repeat(50_000) && writes < 50, "{writes}");
}

#[test]
fn borrowing_needs_only_alloc_and_refuses_buffers() {
    let workshop = Workshop::new("borrow");
    let spec = "%option borrow unicode token=\"&'a str\"\n%%\n[a-z]+ return yy.str();\n.|\\n ;\n";
    workshop.write("scan.rs", generate("scan.l", spec, StandaloneOptions::default()));
    workshop.write("lib.rs", "#![no_std]\npub mod scan;\npub fn first(text: &str) -> Option<&str> { scan::Scanner::new(text).next()?.ok() }");
    workshop.tool("rustc", "--edition 2021 --crate-type lib --emit metadata -D warnings lib.rs");
    assert_eq!(
        output_of("borrow-main", "%option borrow main\n%%\na print!(\"b\");", b"a-a"),
        "b-b"
    );
    assert!(refusal("%option borrow\n%%\na yy.unput(b'b');").contains("`unput` needs a buffer"));
    assert!(refusal("%option borrow wrap={}\n%%\n").contains("`%option wrap` needs a buffer"));
}

#[test]
fn rustc_shows_the_specs_line() {
    let workshop = Workshop::new("lines");
    let spec = "%{\n\nconst A: u8 = \"a\";\n%}\n%%\na {\n  let _ = \"two\nlines\";\n  yy.less(\"1\");\n}\n";
    workshop.write("lib.rs", generate("scan.l", spec, StandaloneOptions::default()));
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "lib.rs"]);
    let said =
        String::from_utf8(rustc.current_dir(workshop.path("")).output().unwrap().stderr).unwrap();
    assert!(said.contains("\"a\"; // scan.l:3") && said.contains("(\"1\"); // scan.l:9"), "{said}");
}

#[test]
fn says_where_state_goes() {
    assert!(refusal("%{\nlet mut words = 0;\n%}\n%%\n").contains("%option extra-type"));
}
