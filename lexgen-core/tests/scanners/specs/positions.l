%option unicode token="(ScanPosition, ScanPosition)"
%%
\"[^"]*\"    { let end = yy.end_position(); return (yy.start_position(), end); }
[a-zé]+/!    { return (yy.start_position(), yy.end_position()); }
.|\n         ;
%%
pub fn check() {
    let show = |text: String| {
        let places = Scanner::from_bytes(text).map(Result::unwrap);
        places.map(|(start, end)| format!("{start}-{end}")).collect::<Vec<_>>()
    };
    assert_eq!(show("é! \"a\né\" b!".into()), ["1:1-1:2", "1:4-2:3", "2:4-2:5"]);
    // The start of the line has left the buffer by then.
    assert_eq!(show(format!("\n{} \"\n\"", "é ".repeat(100_000))), ["2:200002-3:2"]);
}
