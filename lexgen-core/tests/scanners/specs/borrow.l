%option borrow nodefault token="Token<'a>"
%{
#[derive(Debug, PartialEq)]
pub enum Token<'a> { Text(&'a str), Word(&'a [u8]), End }

fn inside<'a>(yy: &Scanner<'a>) -> &'a str {
    &yy.str()[1..yy.len() - 1]
}
%}
%%
\"[^"]*\"   { return Token::Text(&yy.str()[1..yy.len() - 1]); }
'[^']*'     { return Token::Text(inside(yy)); }
[a-z]+-     { yy.more(); }
[a-z]+      { return Token::Word(yy.text()); }
[ \n]       ;
<<EOF>>     { return Token::End; }
%%
fn sent<T: Send>(value: T) -> T {
    value
}

pub fn check() {
    let scanner = sent(Scanner::new(b"a-b \"c\" \"\xE9\" '\xE9' ?"));
    let found = scanner.triples().map(|item| item.map_err(|error| error.kind()));
    assert!(found.eq([
        Ok((0, Token::Word(b"a-b"), 3)),
        Ok((4, Token::Text("c"), 7)),
        Err(ScanErrorKind::InvalidUtf8),
        Err(ScanErrorKind::InvalidUtf8),
        Err(ScanErrorKind::NoMatch),
        Ok((17, Token::End, 17)),
    ]));
}
