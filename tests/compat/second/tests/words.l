%option borrow unicode token="&'a str"
%%
[a-z]+   { return yy.str(); }
.|\n     ;
