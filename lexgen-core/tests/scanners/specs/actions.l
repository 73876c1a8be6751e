/* The action API where it goes beyond flex. */
%option token="String" extra-type="String" nodefault
%x TEXT AGAIN
%%
    let mut skipped = 0;
    macro_rules! tagged { ($tag:expr) => { return format!("{}:{}", $tag, yy.str()) }; }
[ \n]+          skipped += 1;
[0-9]+          { return (yy.str().parse::<u8>()? + skipped).to_string(); }
\"              yy.push(TEXT);
<TEXT>[^"]+     yy.extra.push_str(yy.str());
<TEXT>\"        { yy.pop(); return std::mem::take(&mut yy.extra); }
\)              { yy.pop(); tagged!("popped"); }
less            yy.less(5);
\xFF            tagged!("text");
^#              tagged!("first");
#               tagged!("later");
l\n#            { yy.less(2); }
u\n#            { yy.unput(b'#'); }
=x              { yy.less(0); yy.begin(AGAIN); }
<AGAIN>^=x      { yy.begin(INITIAL); tagged!("first"); }
<AGAIN>=x       { yy.begin(INITIAL); tagged!("later"); }
macro           { yy.unput_all("1 ".repeat(3000)); tagged!("kept"); }
\+              yy.more();
\+-             { yy.more(); yy.unput(b'@'); }
@               { return format!("{} {:?} {}", yy.str(), yy.span(), yy.lineno()); }
z*zx/x*y        tagged!("head");
x*y             ;
e$              return yy.lineno().to_string();
r+              { if yy.len() > 2 { reject!(); } tagged!(yy.span().start); }
!               reject!();
k*/\?           ;
closure         { let twice = |n: usize| -> usize { if n > 9 { return 0; } 2 * n }; return twice(yy.len()).to_string(); }
break           { if yy.len() > 1 { break; } tagged!("unreached"); }
stop            terminate!();
%%
fn tokens(input: impl AsRef<[u8]>) -> Vec<String> {
    let shown = |error: ScanError| format!("{:?} {:?} {}", error.kind(), error.span(), error.lineno());
    Scanner::from_bytes(input).map(|token| token.unwrap_or_else(shown)).collect()
}

pub fn check() {
    assert_eq!(tokens("1 2\n300 \"a b\""), ["1", "3", "Rejected 4..7 2", "a b"]);
    assert_eq!(tokens(")less%"), ["ModeStackEmpty 0..1 1", "Misuse 1..5 1", "NoMatch 5..6 1"]);
    assert_eq!(tokens(b"\xFF"), ["InvalidUtf8 0..1 1"]);
    assert_eq!(tokens("##l\n#u\n#"), ["first:#", "later:#", "first:#", "first:#"]);
    assert_eq!(tokens("=x=x\n=x"), ["first:=x", "later:=x", "first:=x"]);
    assert_eq!(tokens("zzxxxy"), ["head:zzx"]);
    assert_eq!(tokens("e\ne\n"), ["1", "2"]);
    assert_eq!(tokens("closurebreak1stop2"), ["14", "1"]);
    assert_eq!(tokens("!1?2"), ["NoMatch 0..1 1", "1", "NoProgress 2..3 1", "2"]);

    let expanded = tokens("macro\n@");
    assert_eq!((&*expanded[0], &*expanded[3001]), ("kept:macro", "@ 6..7 2"));
    assert_eq!(tokens("1 ++@+ @"), ["1", "++@ 2..5 1", "@ 7..8 1"]);
    assert_eq!(tokens("   +-"), ["+-@ 2..5 1"]);

    let long = 200_000;
    assert_eq!(tokens("+".repeat(long) + "@"), [format!("{}@ 0..{} 1", "+".repeat(long), long + 1)]);
    let mut rejecting = Scanner::from_bytes("r".repeat(long));
    assert_eq!(rejecting.next().unwrap().unwrap(), "0:rr");

    let error = Scanner::from_bytes("\n999").next().unwrap().unwrap_err();
    assert!(error.reason().is::<std::num::ParseIntError>());
    assert_eq!(error.to_string(), "number too large to fit in target type at line 2 (byte 1)");
}
