//! Compares the example with the tokens that acorn's parser finds in Node's own modules.

use std::process::Command;

use js_tokens::{Token, follows_line_end};
use lexgen::Lex;

type Described = (String, String, bool);

#[test]
fn agrees_on_the_modules_of_node() {
    let node = Command::new("node").args(["--expose-internals", "tests/tokens.cjs"]).output();
    let Ok(output) = node else {
        assert!(std::env::var_os("CI").is_none(), "CI needs Node");
        return eprintln!("skipped: Node is not installed");
    };
    let (mut files, mut bytes, mut regexes) = (0, 0, 0);
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let (name, source, expected): (String, String, Vec<Described>) =
            serde_json::from_str(line).unwrap();
        let mut lexer = Token::lexer(&source);
        for expected in &expected {
            let kind = match lexer.next().unwrap() {
                Ok(Token::TemplateHead | Token::TemplateMiddle | Token::TemplateTail) => {
                    "Template".to_owned()
                }
                Ok(token @ (Token::Number | Token::String | Token::Regex | Token::Template)) => {
                    format!("{token:?}")
                }
                Ok(_) => String::new(),
                Err(error) => error.to_string(),
            };
            regexes += usize::from(kind == "Regex");
            let found = (kind, lexer.slice().to_owned(), follows_line_end(&lexer));
            assert_eq!(&found, expected, "{name} at {}", lexer.span().start);
        }
        assert_eq!(lexer.next(), None, "{name}");
        (files, bytes) = (files + 1, bytes + source.len());
    }
    println!("{files} files, {bytes} bytes, {regexes} regexes");
    assert!(files > 100 && regexes > 100, "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_token_before_decides() {
    let regexes = |source| Token::lexer(source).filter(|it| *it == Ok(Token::Regex)).count();
    assert_eq!(["if (f(a)) /b/g", "return /b/g", "`${/b/g}`"].map(regexes), [1; 3]);
    assert_eq!(
        ["f(a) /b/g", "a.return /b/g", "`${a}` /b/g", "a /* c */ /b/g"].map(regexes),
        [0; 4]
    );
}
