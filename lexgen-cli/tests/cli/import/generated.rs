//! Seeded C actions over every kind of number, against the C compiler.

use super::programs::{assert_same_as_flex, has_flex};
use crate::random::{Random, seeds};

const GLOBALS: &str = "#include <ctype.h>\n#include <string.h>\n#define TEN 10\n#define TWICE(x) ((x) + (x))
int i = 7, cells[4] = {1, -2}; unsigned u = 4000000000u; long l = -5; unsigned long z; short s = -300;
char c = 'x'; unsigned char b = 200; signed char t = -9; double d = 1.5; float f = 0.1f; _Bool flag;
static int mix(int a, unsigned char by) { return a ^ by; }
static void show(void) {
    printf(\"%d %u %ld %lx %hd %d %d %d %g %.9g %d %d\\n\", i, u, l, z, s, c, b, t, d, f, flag, cells[0] ^ cells[1] ^ cells[2]);
}";
const INTEGERS: &str = "i u l z s c b t flag cells[b&3] cells[0]";

fn integer(random: &mut Random, depth: usize) -> String {
    if depth == 0 {
        let constants = "0 1 3 255 -1 0x80000000 65536 5000000000 7u 2L 'a' '\\377' TEN yyleng yytext[0] strlen(yytext) sizeof(s)";
        let list = *random.pick(&[INTEGERS, INTEGERS, constants]);
        return random.word(list).to_owned();
    }
    let [a, b] = [(); 2].map(|()| {
        let depth = random.below(depth);
        integer(random, depth)
    });
    match random.below(12) {
        0..4 => format!("({a} {} {b})", random.word("* & | ^ < <= > >= == != && ||")),
        // A signed sum may not overflow, so its terms are cut.
        4 => format!("((short){a} {} (short){b})", random.word("+ -")),
        5 => format!("((unsigned){a} {} {b} % 1000)", random.word("+ -")),
        6 => format!("({a} {} (({b} & 15) + 1))", random.word("/ % << >>")),
        7 => format!("{}({a})", random.word("- ~ ! + (char) (unsigned) (long) (_Bool) (short)")),
        8 => format!("({} ? {a} : {b})", integer(random, 0)),
        9 => format!("mix({a}, {b})"),
        10 => format!("({} {} {a})", real(random), random.word("< == >=")),
        _ => random
            .pick(&[
                format!("TWICE({a} & 0xFFF)"),
                format!("toupper({a} & 127)"),
                format!("!isalpha({a} & 127)"),
            ])
            .clone(),
    }
}

fn real(random: &mut Random) -> String {
    format!(
        "({} {} {})",
        random.word("d f 2.5 0.3f c b"),
        random.word("+ - * /"),
        random.word("3.0 0.7f 1e3")
    )
}

fn statement(random: &mut Random, depth: usize, is_in_loop: bool) -> String {
    let (target, value) = (random.word(INTEGERS), integer(random, 3));
    let kind = random.below(if depth == 0 { 6 } else { 11 });
    let mut inner = |is_in_loop| statement(random, depth - 1, is_in_loop);
    match kind {
        0 | 1 => format!("{target} = {value};"),
        2 => format!("{target} {} {value};", random.word("*= &= |= ^=")),
        3 => format!(
            "{}; {} = {};",
            random.word("u++ --z b++ c-- s+=9 t-=100 z=b-- i=++t u>>=3"),
            random.word("d f"),
            real(random)
        ),
        4 if is_in_loop => format!("if ({value}) {};", random.word("break continue")),
        4 | 5 => format!(
            "printf(\"{}|\", (int){value});",
            random.word("%d %5d %-4u %03x %+d %#o %.4d %c %hhu")
        ),
        6 | 7 => format!("if ({value}) {{ {} }} else {}", inner(is_in_loop), inner(is_in_loop)),
        8 => format!("for (int k = 0; k < 3; k++) {{ {} {} u += k; }}", inner(true), inner(true)),
        9 => format!("{{ int k = 2; do {{ {} }} while (k--); }}", inner(true)),
        _ => format!(
            "switch ({value} & 3) {{ case 0: {} default: {} break; case 2: case 3: {} }}",
            inner(true),
            inner(true),
            inner(false)
        ),
    }
}

#[test]
fn actions_print_what_the_c_compilers_do() {
    for seed in seeds(3).filter(|_| has_flex()) {
        let random = &mut Random::new(seed);
        let rule = |letter| {
            format!(
                "{letter}+ {{ {} show(); }}\n",
                [(); 4].map(|()| statement(random, 2, false)).join(" ")
            )
        };
        let rules: String = ('a'..='z').map(rule).collect();
        let input: Vec<_> = (0..400).map(|_| b'a' + random.below(26) as u8).collect();
        assert_same_as_flex(&format!("%option main\n%{{\n{GLOBALS}\n%}}\n%%\n{rules}"), &input);
    }
}
