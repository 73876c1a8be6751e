%option noyywrap stack
%x COMMENT
%{
#include <stdlib.h>
enum { NUMBER = 258, TEXT, END };
union { int number; char *text; } yylval;
int column, depth, resume;
#define YY_USER_ACTION column += yyleng;
#define NAME(x) #x
#define GIVE(field, value, kind) do { yylval.field = value; return kind; } while (0)
#if defined(COLOUR) || 0
#error never
#endif
static int next_id(void) { static int last = 10; return last++; }
%}
%%
    int skipped = 0;
[0-9]+    GIVE(number, atoi(yytext) + skipped, NUMBER);
\"        {
    char text[20]; int len = 0, c;
again:
    while ((c = input()) != '"') {
        if (c == '\\') switch (c = input()) {
            case 't': c = '\t'; break;
            case '0': case '1':
                c -= '0';
                do c = c * 8 + input() - '0'; while (c < 64);
                if (c == 'B') break;
                c++;
            default: text[len++] = '!';
        }
        if (c == 'x') goto again;
        if (len > 10) goto done;
        text[len++] = c;
    }
done:
    text[len] = 0;
    GIVE(text, strdup(text), TEXT);
}
"/*"      { resume = YY_START; BEGIN COMMENT; }
<COMMENT>"*/"  BEGIN(resume);
<COMMENT>.     ;
[{}]      return *yytext == '{' ? (depth++, '(') : next_id();
"?"       return -1;
[a-z]     { if (yytext[0] == 'a') break; skipped++; }
.|\n      ;
<<EOF>>   return END;
%%
int main() {
    int kind, ends = 0;
    while (ends < 2) {
        switch (kind = yylex()) {
        case NUMBER: printf(NAME(number) " %d\n", yylval.number); continue;
        case TEXT: printf("%s\n", yylval.text); break;
        case END: ends++;
        }
        printf("%d at %d\n", kind, column);
    }
}
