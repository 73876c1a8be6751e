%option token="u8" extra-type="u32" yylineno
%top{
use std::fmt;
}
%x A
%s B
D [0-9]
%%
  let mut n = 0;
{D}+(\.{D}*)?  { return yy.str().parse()?; }
"/*"  yy.begin(A);
<A>{
  "*/"  |
  <<EOF>>  { terminate!(); }
}
<*>.|\n  ;
%%
fn f() {}
