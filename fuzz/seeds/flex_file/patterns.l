%option caseless nodefault
W [[:alpha:]_]{-}[x-z]
%%
^{W}{2,4}$  reject!();
a+/b*c  { yy.less(1); } // c
(?ix: a | "b" (?# c ) )*\x41\101  return;
/* d */
[^\n]{+}[\0]  %{ yy.echo(); %}
