/* UTF-8 input, whole and broken. */
%option unicode nodefault token="String"
%%
\p{L}+      return yy.str().to_owned();
\n          ;
^-          return "first".into();
-           return "later".into();
\u{20AC}    yy.less(1);
1           return format!("{:?}", yy.input_char());
2           { yy.input(); }
3           yy.unput(0xC3);
4           yy.unput_all("é");
%%
fn tokens(input: &[u8]) -> Vec<String> {
    use std::io::Read;
    let shown = |error: ScanError| format!("{:?} {:?} {}", error.kind(), error.span(), error.lineno());
    let scan = |reader| Scanner::new(reader).map(|token| token.unwrap_or_else(shown)).collect();
    let whole: Vec<_> = scan(input.chain(&[][..]));
    for cut in 0..input.len() {
        assert_eq!(scan(input[..cut].chain(&input[cut..])), whole);
    }
    whole
}

pub fn check() {
    assert_eq!(tokens("héllo\n-𝒳-😀".as_bytes()), ["héllo", "first", "𝒳", "later", "NoMatch 13..17 2"]);
    assert_eq!(tokens(b"a\n\x80-b\xE2\x82"), ["a", "InvalidUtf8 2..3 2", "later", "b", "InvalidUtf8 5..7 2"]);
    assert_eq!(tokens("€1é2éa".as_bytes()), ["Misuse 0..3 1", "Some('é')", "InvalidUtf8 8..9 1", "a"]);
    assert_eq!(tokens(b"3a4b"), ["InvalidUtf8 0..1 1", "a", "éb"]);
}
