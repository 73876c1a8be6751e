%option unicode main prefix="p" user-action="let _ = 1;"
%{
const C: char = '}';
%}
%%
\p{Lu}[é-ü\u{1F600}]*  { println!(r#"}"#); }
"if"|"else"  printf("%s", yytext);
