%option borrow unicode nodefault token="u32"
%{
use tokens::*;
%}
%%
[0-9]+("."[0-9]+)?   { return T_NUMBER; }
"+"                  { return T_PLUS; }
"*"                  { return T_TIMES; }
"("                  { return T_OPEN; }
")"                  { return T_CLOSE; }
[ \t\n]+             ;
