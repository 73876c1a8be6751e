%start Sum
%avoid_insert "NUMBER"
%%
Sum -> Option<f64>:
      Sum "PLUS" Product { Some($1? + $3?) }
    | Product { $1 }
    ;

Product -> Option<f64>:
      Product "TIMES" Atom { Some($1? * $3?) }
    | Atom { $1 }
    ;

Atom -> Option<f64>:
      "OPEN" Sum "CLOSE" { $2 }
    | "NUMBER" { $lexer.span_str($1.ok()?.span()).parse().ok() }
    ;
