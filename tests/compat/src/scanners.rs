macro_rules! settings_test {
    ($name:ident, $($scanner:tt)*) => {
        #[allow(unsafe_code)]
        mod $name {
            $($scanner)*

            #[test]
            fn reads_settings() {
                let input = "[main]\nname=\"a\\\"b\" (* (* *) *)\nsize=@answer 300?";
                let mut scanner: Scanner<'_> = Scanner::new(input.as_bytes()).max_token_len(100);
                let tokens: Vec<Token> = scanner.by_ref().take(6).map(Result::unwrap).collect();
                let expected = [
                    Token::Section("main".into()),
                    Token::Key("name".into(), 2),
                    Token::Text("a\"b".into()),
                    Token::Key("size".into(), 3),
                    Token::Number(42),
                    // That of the pushed input.
                    Token::End,
                ];
                assert_eq!(tokens, expected);

                let error: ScanError = scanner.next().unwrap().unwrap_err();
                assert_eq!((error.kind(), error.span()), (ScanErrorKind::Rejected, 44..47));
                assert!(error.lineno() == 3 && error.reason().is::<std::num::ParseIntError>());
                assert_eq!(scanner.next().unwrap().unwrap_err().kind(), ScanErrorKind::NoMatch);
                assert_eq!(scanner.next().unwrap().unwrap(), Token::End);
                assert!(scanner.next().is_none() && scanner.mode() == ScannerMode::INITIAL);
            }
        }
    };
}

settings_test!(stored, include!("../stored/settings.rs"););
settings_test!(built, include!(concat!(env!("OUT_DIR"), "/settings.rs")););
settings_test!(included, lexgen::include_lexer!("specs/settings.l"););

#[forbid(unsafe_code)]
mod filter {
    include!(concat!(env!("OUT_DIR"), "/renamed.rs"));
}

#[test]
fn a_filter_steers_its_input() {
    let mut output = Vec::new();
    let mut scanner = filter::MyScanner::from_bytes("FROB mega-kludge == ~x#gone\nstop here");
    scanner.set_output(&mut output);
    assert!(scanner.next().is_none());
    assert_eq!((scanner.extra, scanner.mode()), (17, filter::MyScannerMode::INITIAL));
    drop(scanner);
    assert_eq!(String::from_utf8(output).unwrap(), "!FROB <mega-kludge> = = xx");
}
