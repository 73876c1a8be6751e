%{
YY_BUFFER_STATE outer[4];
int depth;
char **files;
%}
%%
include     { outer[depth++] = YY_CURRENT_BUFFER; yy_switch_to_buffer(yy_create_buffer(fopen("other.txt", "r"), YY_BUF_SIZE)); }
SHOUT       { outer[depth++] = YY_CURRENT_BUFFER; yy_scan_string("of a string"); }
^[a-z0-9]+  fprintf(yyout, "<%s>", yytext);
%%
int yywrap(void) {
    if (depth) {
        yy_delete_buffer(YY_CURRENT_BUFFER);
        yy_switch_to_buffer(outer[--depth]);
        return 0;
    }
    return !*++files || !(yyin = fopen(*files, "r"));
}

int main(int argc, char **argv) {
    char copy[200];
    files = argv;
    yyout = fopen("copy.txt", "w");
    yylex();
    fclose(yyout);
    FILE *back = fopen("copy.txt", "r");
    while (fgets(copy, sizeof copy, back)) printf("%d: %s", argc++, copy);
    return 0;
}
