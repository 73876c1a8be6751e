/* Hooks, an error type, a borrowed `extra`, a prefix and the output. */
%option prefix="my_files" token="usize" error="Failure" extra-type="&'a mut Log"
%option user-init={ yy.extra.events.push("init".into()); }
%option user-action={ yy.extra.events.push(yy.str().to_owned()); }
%option wrap={ if let Some(file) = yy.extra.files.pop() { yy.restart(file.as_bytes()); } }
%s OTHER
%{
#[derive(Default)]
pub struct Log {
    events: Vec<String>,
    files: Vec<&'static str>,
}

#[derive(Debug, PartialEq)]
pub enum Failure {
    Scan(MyFilesScanErrorKind),
    Number,
}

impl From<MyFilesScanError> for Failure {
    fn from(error: MyFilesScanError) -> Self {
        Self::Scan(error.kind())
    }
}

// The generated code must not rely on these names.
type Result = std::result::Result<usize, Failure>;
struct Scanner;
%}
%%
" "+        ;
[0-9]+      { return yy.str().parse::<u8>().map_err(|_| Failure::Number)?.into(); }
w+          { yy.begin(OTHER); write!(yy.output, "<{}>", yy.str()).unwrap(); }
%%
pub fn check() {
    let Scanner = Scanner;
    let mut log = Log { files: vec!["3.", "999"], ..Log::default() };
    let mut output = Vec::new();
    let mut scanner = MyFilesScanner::with_extra(&b"1 ww-2"[..], &mut log);
    scanner.set_output(&mut output);
    let tokens: Vec<Result> = scanner.by_ref().collect();
    assert_eq!(scanner.mode(), MyFilesScannerMode::OTHER);
    drop(scanner);
    assert_eq!(tokens, [Ok(1), Ok(2), Err(Failure::Number), Ok(3)]);
    assert_eq!(log.events, ["init", "1", " ", "ww", "-", "2", "999", "3", "."]);
    assert_eq!(output, b"<ww>-.");

    let mut full = [0; 1];
    let mut scanner = MyFilesScanner::with_extra(&b"ab"[..], &mut log);
    scanner.set_output(&mut full[..]);
    assert_eq!(scanner.next(), Some(Err(Failure::Scan(MyFilesScanErrorKind::Io))));
}
