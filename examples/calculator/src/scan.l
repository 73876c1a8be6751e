%option token="Token" nodefault
%x COMMENT
%{
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Operator(u8),
    EndOfLine,
}
%}
DIGITS  [0-9]+
%%
{DIGITS}("."{DIGITS})?  { return Token::Number(yy.str().parse()?); }
[-+*/()]                { return Token::Operator(yy.text()[0]); }
\n                      { return Token::EndOfLine; }
[ \t\r]+                ;

    /* Comments nest. */
<*>"/*"                 { yy.push(COMMENT); }
<COMMENT>{
    "*/"                { yy.pop(); }
    .|\n                ;
    <<EOF>>             { Err("a comment is never closed")?; }
}
