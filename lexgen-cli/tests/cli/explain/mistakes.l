DIGIT  [0-9]
HEX    [0-9a-f]
%x COMMENT
%%
[a-z]+                 return NAME;
"if"                   return IF;
{DIGIT}+               return INT;
{DIGIT}+"e+"{DIGIT}+   return FLOAT;
\".*\"                 return STRING;
[äö]                   return UMLAUT;
"#"/[#!]*"?"           return HASH;
"@"+                   REJECT;
"/*"                   BEGIN(COMMENT);
<COMMENT>"*/"          BEGIN(INITIAL);
<COMMENT>.             ;
