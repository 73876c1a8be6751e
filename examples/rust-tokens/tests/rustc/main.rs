//! Compares the example with the compiler's own lexer.

mod kinds;

use std::fs;
use std::path::Path;
use std::process::Command;

use lexgen::{Lex, Lines, Unit};
use rust_tokens::Token;
use serde_json::Value;

#[test]
fn agrees_on_the_sources_of_all_dependencies() {
    let arguments = ["metadata", "--format-version=1", "--filter-platform", &host()];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let (mut files, mut bytes) = (0, 0);
    let packages = metadata["packages"].as_array().unwrap();
    for package in packages.iter().filter(|package| !package["source"].is_null()) {
        let folder = Path::new(package["manifest_path"].as_str().unwrap()).parent().unwrap();
        each_rust_file(folder, &mut |path| {
            let source = fs::read_to_string(path).unwrap();
            compare(&source, path.display());
            (files, bytes) = (files + 1, bytes + source.len());
        });
    }
    println!("{files} files, {bytes} bytes");
    assert!(files > 500, "only {files} files were found");
}

#[test]
fn agrees_on_the_hard_cases() {
    let source = r####"
        1. 1.. 1.e 1._a 1.0 1.0.0 1e9 1e+ 1.5E-3f32 1_u8 0xEf 0x1e+1 0b12 0o7i8 1f32 1.é
        'a 'a' '\'' '\u{1F600}' ''' '/' 'static '_ 'r#fn '1 b'\\' b'x'y 'é' 'a'b
        "a\"b\\"x c"c" b"\
        " r"\" r#"a"b"# br##""#"## cr#""# r#match f"" z'a' a#b ## #"" " #![a]
        /**/ /***/ /** a */ /*! /* b */ */ /*/ */ /* /*/ */ */ //// c
        /// d
        //! e
        ///
    "####;
    compare(source, "the hard cases");
}

fn compare(source: &str, name: impl std::fmt::Display) {
    let mut lexer = Token::lexer(source);
    let mut at = 0;
    for (expected, len) in kinds::rustc_tokens(source) {
        let found = (lexer.next().and_then(Result::ok), lexer.span());
        let place = || Lines::new(source, Unit::Chars).position(at);
        assert_eq!(found, (expected, at..at + len), "{name}:{}", place());
        at += len;
    }
    assert_eq!(lexer.next(), None, "{name}");
}

fn each_rust_file(folder: &Path, visit: &mut dyn FnMut(&Path)) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            each_rust_file(&path, visit);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            visit(&path);
        }
    }
}

fn host() -> String {
    let version = Command::new(env!("CARGO")).arg("-vV").output().unwrap().stdout;
    let version = String::from_utf8(version).unwrap();
    version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap().to_owned()
}
