%option noyywrap yylineno
%{
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct word { char *text; int count; struct word *next; } Word;
static Word *words;
struct { const char *name; int value; } units[] = { {"k", 1000}, {"v", 5}, {0} };
char line[80], rows[3][8], *cursor = line;
static void count(const char *text) {
    Word *w;
    for (w = words; w && strcmp(w->text, text); w = w->next);
    if (!w) {
        w = malloc(sizeof *w);
        w->text = strdup(text); w->count = 0; w->next = words;
        words = w;
    }
    w->count++;
}
void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }
%}
%%
0x[0-9A-F]+   { char *end; long n = strtol(yytext, &end, 0); printf("%#lx %ld %o|%-6X|\n", n, end - yytext, (int)n, (int)n); }
[0-9]+        { int a, b = 2; sscanf(yytext, "%d", &a); swap(&a, &b); printf("%+05d % d %.3d %*d\n", a, b, b, -4, yylineno); }
-?[0-9.]+e.   { double d = atof(yytext); printf("%f %.1e %g %G %8.2f %g\n", d, d, d, d * 1e9, sqrt(-d), 1 / d); }
[a-z]=[a-z]   { int i; for (i = 0; units[i].name; i++) if (strchr(yytext, *units[i].name)) printf("%d ", units[i].value); }
[a-z]+        { count(yytext); cursor += sprintf(cursor, "%.2s,", yytext); strncpy(rows[yyleng % 3], yytext, 7); }
[A-Z]+        { char *p; for (p = yytext; *p; p++) *p = tolower(*p); ECHO; }
\n            ECHO;
.             printf("[%c %d %5s]", *yytext, yytext[0], yytext);
%%
int main(void) {
    yylex();
    for (Word *w = words; w; w = w->next) printf("%-8s%zu %d\n", w->text, strlen(w->text), w->count);
    for (char *part = strtok(line, ","); part != NULL; part = strtok(NULL, ",")) puts(part);
    fprintf(stderr, "%s %s %d\n", rows[0], rows[1], (int)(sizeof units / sizeof units[0]));
    return 3;
}
