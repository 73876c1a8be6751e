//! Whole programs, imported and run with no edit, against flex's.

use crate::{Folder, finish};

/// A missing flex skips the test, except in CI.
pub fn has_flex() -> bool {
    let is_there = std::process::Command::new("flex").arg("--version").output().is_ok();
    assert!(is_there || std::env::var_os("CI").is_none(), "CI needs `flex`");
    if !is_there {
        eprintln!("skipped: `flex` isn't installed");
    }
    is_there
}

#[track_caller]
pub fn assert_same_as_flex(spec: &str, input: &[u8]) {
    let folder = Folder::with_spec(spec);
    folder.write("other.txt", "from the other file\n");
    let tool = |name, arguments| finish(&mut folder.program(name, arguments), b"").ok();
    tool("flex", "-o scan.c scan.l");
    // The port has the sizes and the signed `char` of x86-64.
    tool("cc", "-w -fwrapv -fsigned-char scan.c -o theirs -lm");
    let said = folder.lexgen("import scan.l -o ported.l").err;
    assert!(said.contains("no C is left"), "{said}\n{}", folder.read("ported.l"));
    folder.lexgen("ported.l -o ours.rs").ok();
    tool("rustc", "--edition 2024 -Awarnings ours.rs");
    let [theirs, ours] = ["theirs", "ours"].map(|name| {
        folder.write("input", input);
        let input = std::fs::File::open(folder.path("input")).unwrap();
        let output = folder.program(folder.path(name), "other.txt").stdin(input).output().unwrap();
        (output.status.code(), output.stdout.escape_ascii().to_string(), output.stderr)
    });
    for (ours, theirs) in ours.1.split("\\n").zip(theirs.1.split("\\n")) {
        assert_eq!(ours, theirs, "in\n{spec}");
    }
    assert_eq!(ours, theirs);
}

#[test]
fn print_what_flexs_do() {
    let input =
        b"b 12 a 0x1F b -3.5e2 \"x\\ty\\101\" caf\xE9 ? { } include a /* c */ SHOUT\n7 k=v\n";
    let specs = [include_str!("library.l"), include_str!("control.l"), include_str!("inputs.l")];
    specs.into_iter().filter(|_| has_flex()).for_each(|spec| assert_same_as_flex(spec, input));
}
