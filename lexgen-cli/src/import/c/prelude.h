/* The macros of flex and of C's headers that are best said in C. A spec may define them anew. */
#define FLEX_SCANNER 1
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4
#define YY_BUF_SIZE 16384
#define YY_NULL 0
#define YYEOF 0
#define YYSTATE YY_START
#define YY_BREAK break;
#define YY_NEW_FILE yyrestart(yyin)
#define YY_FATAL_ERROR(message) (fprintf(stderr, "%s\n", message), exit(2))
#define YYText() yytext
#define YYLeng() yyleng
#define yyterminate() return YY_NULL
#define yyget_text(...) yytext
#define yyget_leng(...) yyleng
#define yyget_lineno(...) yylineno
#define yyget_extra(...) yyextra
#define yyset_extra(value, ...) (yyextra = (value))
#define yyget_in(...) yyin
#define yyget_out(...) yyout
#define yyset_lineno(line, ...) (yylineno = (line))
#define yyset_in(file, ...) (yyin = (file))
#define yyset_out(file, ...) (yyout = (file))
#define yy_create_buffer(file, ...) (file)
#define yy_new_buffer(file, ...) (file)
#define yy_delete_buffer(buffer, ...) ((void)(buffer))
#define yy_scan_string(text, ...) yy_scan_bytes(text, strlen(text))
#define yyinput input
#define yyunput(c, ...) unput(c)

#define __STDC__ 1
#define EOF (-1)
#define BUFSIZ 8192
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define CHAR_BIT 8
#define CHAR_MAX 127
#define UCHAR_MAX 255
#define SHRT_MAX 32767
#define USHRT_MAX 65535
#define INT_MAX 2147483647
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX 4294967295u
#define LONG_MAX 9223372036854775807
#define LONG_MIN (-LONG_MAX - 1)
#define ULONG_MAX 18446744073709551615u
#define LLONG_MAX LONG_MAX
#define LLONG_MIN LONG_MIN
#define ULLONG_MAX ULONG_MAX
#define INT32_MAX INT_MAX
#define UINT32_MAX UINT_MAX
#define INT64_MAX LONG_MAX
#define UINT64_MAX ULONG_MAX
#define __attribute__(...)
#define assert(condition) ((condition) ? (void)0 : (fputs("assertion failed: " #condition "\n", stderr), abort()))
#define getchar() fgetc(stdin)
#define getc fgetc
#define putc fputc
#define scanf(...) fscanf(stdin, __VA_ARGS__)
#define rewind(file) ((void)fseek(file, 0, SEEK_SET))
#define bcopy(from, to, len) memmove(to, from, len)
#define bzero(to, len) memset(to, 0, len)
#define memcpy memmove
#define atoll atol
#define llabs labs
#define strtoll strtol
#define strtoull strtoul
#define strtof (float)strtod
