#[lex(bytes, modes(A), skip("#.*", mode(Initial, A)), backend = "match")]
enum T {
    #[token(b"\xFF", push = A)] #[lex(name = "open")] O,
    #[regex(r"(?m)^a\b", mode = A, pop, priority = 2)] C,
    #[regex("b+", followed_by = "c+d", not_followed_by = "cc")] L,
    #[nested("/*", "*/", skip)] N,
    #[fenced("r(#*)'", "'{1}")] F,
}
