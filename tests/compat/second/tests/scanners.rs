//! `%option borrow`, positions and triples.

lexgen::include_lexer!("words.l");

#[test]
fn tokens_borrow_the_input() {
    let text = String::from("é ab\n cd");
    let words: Vec<_> = std::thread::scope(|scope| {
        let scanner = Scanner::new(&text);
        scope.spawn(|| scanner.triples().map(Result::unwrap).collect()).join().unwrap()
    });
    assert_eq!(words, [(3, "ab", 5), (7, "cd", 9)]);

    let mut scanner = Scanner::new(&text);
    scanner.next();
    let start: ScanPosition = scanner.start_position();
    assert_eq!((start.line, start.column), (1, 3));
    assert_eq!(scanner.end_position().to_string(), "1:5");
}
