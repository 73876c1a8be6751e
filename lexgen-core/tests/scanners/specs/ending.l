/* The end of input, and the stack of inputs. */
%option token="&'static str" extra-type="u32"
%x PLAIN DEDENT QUIET PING PONG UNWIND FAILS NONE
%%
p                   yy.begin(PLAIN);
d                   { yy.extra = 3; yy.begin(DEDENT); }
q                   yy.begin(QUIET);
i                   yy.begin(PING);
u                   { yy.push(UNWIND); yy.push(UNWIND); }
f                   yy.begin(FAILS);
n                   { yy.begin(NONE); yy.push_bytes("\nx"); }
r                   yy.push_bytes("r");
s                   yy.restart(&b"p"[..]);
<NONE>x             return if yy.lineno() == 2 { "inner" } else { "outer" };
<NONE>\n            ;
<PLAIN><<EOF>>      { return "end"; }
<DEDENT><<EOF>>     { if yy.extra > 0 { yy.extra -= 1; return "dedent"; } }
<QUIET><<EOF>>      ;
<PING><<EOF>>       yy.begin(PONG);
<PONG><<EOF>>       yy.begin(PING);
<UNWIND><<EOF>>     { yy.pop(); return "unwound"; }
<FAILS><<EOF>>      { Err("unterminated")?; }
%%
fn tokens(input: &str) -> Vec<String> {
    let shown = |error: ScanError| error.reason().to_string();
    Scanner::from_bytes(input).map(|token| token.map_or_else(shown, String::from)).collect()
}

pub fn check() {
    assert_eq!(tokens("p"), ["end"]);
    assert_eq!(tokens("d"), ["dedent"; 3]);
    assert!(tokens("q").is_empty() && tokens("i").is_empty() && tokens("").is_empty());
    assert_eq!(tokens("u"), ["unwound"; 2]);
    assert_eq!(tokens("f"), ["unterminated"]);
    assert_eq!(tokens("nx"), ["inner", "outer"]);
    assert_eq!(tokens("r"), ["inputs are nested more than 200 deep"]);
    assert_eq!(tokens("sd"), ["end"]);

    let mut scanner = Scanner::from_bytes("p");
    assert_eq!(scanner.by_ref().count(), 1);
    assert!(scanner.next().is_none());
    scanner.restart(std::io::empty());
    assert_eq!(scanner.count(), 1);
}
