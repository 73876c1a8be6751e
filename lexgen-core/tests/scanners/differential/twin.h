/* What the C actions call. twin.rs is the same in Rust. A carriage return ends each run's log. */
#include <stdio.h>

static int steps, fuel, depth, includes;

#define LOG(rule) { \
    if (++steps > 300) yyterminate(); \
    printf("[%d %d ", rule, YY_START); \
    fwrite(yytext, 1, yyleng, stdout); \
    putchar(']'); \
}
#define LAST(back) yytext[yyleng - (back)]

static FILE *open_text(const char *text, int length) {
    return length ? fmemopen((void *)text, length, "r") : tmpfile();
}

#define RUN(name) void name(const char *text, int length) { \
    steps = depth = includes = 0; \
    fuel = 8; \
    yyin = open_text(text, length); \
    FILE *file = yyin; \
    for (int token; (token = yylex());) printf("<%d>", token); \
    putchar('\r'); \
    yylex_destroy(); \
    FORGET_MORE; \
    fclose(file); \
}
