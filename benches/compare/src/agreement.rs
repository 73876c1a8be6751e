use lexgen_bench::{Input, Result};
use lexgen_bench_peers::{Lexer, Source, token_starts};

/// Fails unless all `lexers` give one checksum, and shows the token at which two of them part.
pub fn check(input: &Input, lexers: &[&Lexer]) -> Result<()> {
    let Some((reference, others)) = lexers.split_first() else { return Ok(()) };
    let checksum =
        |lexer: &Lexer, end: usize| (lexer.checksum)(&mut Source::new(&input.text[..end]));
    let expected = checksum(reference, input.text.len());
    let Some(lexer) = others.iter().find(|lexer| checksum(lexer, input.text.len()) != expected)
    else {
        return Ok(());
    };

    let cuts =
        [vec![0], token_starts(input.language(), &input.text), vec![input.text.len()]].concat();
    let first_wrong = cuts.partition_point(|&end| checksum(lexer, end) == checksum(reference, end));
    let start = cuts[first_wrong.saturating_sub(1)];
    let text: String = input.text[start..].chars().take(60).collect();
    Err(format!(
        "{} and {} differ on {}, from byte {start}: {text:?}",
        lexer.name, reference.name, input.name
    )
    .into())
}
