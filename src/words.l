%option token="String"
%%
[a-z]+   { return yy.str().to_owned(); }
.|\n     ;
