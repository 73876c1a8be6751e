//! `cargo run -p word-count < FILE`

lexgen::include_lexer!("count.l");

fn main() -> Result<(), ScanError> {
    let Counts { lines, words, bytes } = count(std::io::stdin())?;
    println!("{lines} {words} {bytes}");
    Ok(())
}

fn count(input: impl std::io::Read) -> Result<Counts, ScanError> {
    let mut scanner = Scanner::new(input);
    // No action returns a token, so one step scans it all.
    scanner.next().transpose()?;
    Ok(scanner.extra)
}

#[test]
fn counts_as_wc_does() {
    assert_eq!(
        count(&b"one two\n\n three "[..]).unwrap(),
        Counts { lines: 2, words: 3, bytes: 16 }
    );
}
