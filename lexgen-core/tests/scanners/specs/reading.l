/* Reading: pieces, failures, limits and linear time. */
%option token="(char, usize)"
%{
use std::io::{self, ErrorKind, Read};
%}
%%
[a-w]+      return ('w', yy.len());
x           |
x+y         return ('x', yy.len());
;           return (';', 1);
[ \n]+      ;
#           { while yy.input().is_some_and(|byte| byte != b'\n') {} }
%%
/// Gives one piece a read, and panics if asked for more.
struct Script(Vec<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.remove(0)?.as_bytes().read(buffer)
    }
}

struct Trickle<R>(R);

impl<R: Read> Read for Trickle<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn items(scanner: Scanner<'_>) -> Vec<String> {
    let shown = |error: ScanError| format!("{:?} {:?}", error.kind(), error.span());
    scanner.map(|token| token.map_or_else(shown, |(kind, len)| format!("{kind}{len}"))).collect()
}

pub fn check() {
    let mut prompt = Scanner::new(Script(vec![Ok("a"), Err(ErrorKind::Interrupted), Ok("b ;")]));
    assert_eq!(prompt.next().unwrap().unwrap(), ('w', 2));
    assert_eq!(prompt.next().unwrap().unwrap(), (';', 1));

    let slow = Script(vec![Ok("ab"), Err(ErrorKind::WouldBlock), Ok("c"), Ok("")]);
    assert_eq!(items(Scanner::new(slow)), ["Io 0..0", "w3"]);
    let broken = || Scanner::new(Script(vec![Ok(";ab"), Err(ErrorKind::PermissionDenied)]));
    assert_eq!(items(broken()), [";1", "Io 1..1", "w2"]);
    let error = io::Error::from(broken().find_map(Result::err).unwrap());
    assert_eq!(error.kind(), ErrorKind::PermissionDenied);

    let text = b"abcd      abcdef;#12345\n;";
    let capped = ["w4", "TooLong 4..8", "TooLong 10..14", "w2", ";1", "TooLong 17..21"];
    let mut whole = Scanner::new(&text[..]).max_token_len(4);
    let mut cut = Scanner::new(Trickle(&text[..])).max_token_len(4);
    whole.set_output(io::sink());
    cut.set_output(io::sink());
    assert_eq!(items(whole)[..6], capped);
    assert_eq!(items(cut)[..6], capped);

    // Either would take hours if it were quadratic.
    let long = 300_000;
    let run = |byte| Trickle(io::repeat(byte).take(long as u64));
    assert_eq!(items(Scanner::new(run(b'a'))), [format!("w{long}")]);
    assert_eq!(Scanner::new(run(b'x')).count(), long);

    let mut lines = Scanner::new(io::repeat(b'\n').take(long as u64).chain(&b"a"[..]));
    lines.set_lineno(10);
    assert!(lines.next().is_some());
    assert_eq!((lines.lineno(), lines.offset()), (long + 10, long as u64));
}
