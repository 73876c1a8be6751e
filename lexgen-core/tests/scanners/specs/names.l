/* Names and text that mean something to Rust. */
%option token="Token"
%x type self self_ str String token Ok
%{
#[derive(Debug, PartialEq)]
enum Token {
    Text(&'static str),
    Mode(ScannerMode),
}
%}
%%
a       yy.begin(r#type);
    /* a comment between rules */
"*/"    { return Token::Text("one
  two"); }
    /** one that Rust would take for documentation */
    //! and another
\"\\    return Token::Text(r#"return "yy.str()" yy.extra"#); // a last comment
<type>b { yy.begin(self__); return Token::Mode(yy.mode()); }
<self>c { yy.begin(Ok_); return Token::Mode(str); }
%%
pub fn check() {
    let found: Vec<_> = Scanner::from_bytes("*/\"\\abc").map(Result::unwrap).collect();
    let texts = [Token::Text("one\n  two"), Token::Text("return \"yy.str()\" yy.extra")];
    assert_eq!(found[..2], texts);
    assert_eq!(found[2..], [Token::Mode(self__), Token::Mode(ScannerMode::str)]);
}
