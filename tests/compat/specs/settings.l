%option token="Token" extra-type="String" nodefault
%x QUOTED COMMENT
%{
#[derive(Debug, PartialEq)]
pub enum Token {
    Section(String),
    Key(String, usize),
    Number(u8),
    Text(String),
    End,
}
%}
NAME  [[:alpha:]]+
%%
^"["{NAME}"]"$    { return Token::Section(yy.str()[1..yy.len() - 1].to_owned()); }
{NAME}/=          { return Token::Key(yy.str().to_owned(), yy.lineno()); }
[0-9]+            { return Token::Number(yy.str().parse()?); }
@answer           { yy.push_bytes("42"); }
\"                { yy.begin(QUOTED); }
<QUOTED>{
    [^"\\]+       { yy.extra.push_str(yy.str()); }
    \\.           { yy.extra.push(yy.text()[1].into()); }
    \"            { yy.begin(INITIAL); return Token::Text(std::mem::take(&mut yy.extra)); }
}
<INITIAL,COMMENT>"(*"  { yy.push(COMMENT); }
<COMMENT>"*)"     { yy.pop(); }
<COMMENT>.|\n     |
[ =\n]            ;
<<EOF>>           { return Token::End; }
