%option extra-type="Counts"
%{
#[derive(Debug, Default, PartialEq)]
struct Counts {
    lines: usize,
    words: usize,
    bytes: usize,
}
%}
%%
[^[:space:]]+   { yy.extra.words += 1; }
[[:space:]]+    ;
<<EOF>>         {
    yy.extra.lines = yy.lineno() - 1;
    yy.extra.bytes = yy.span().end;
}
