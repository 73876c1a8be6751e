//! `ctype.h`, in the C locale. For true the tests give the numbers that glibc does.

fn class(c: i32, test: fn(&u8) -> bool, bit: i32) -> i32 {
    if u8::try_from(c).is_ok_and(|byte| test(&byte)) { bit } else { 0 }
}

pub fn isalnum(c: i32) -> i32 {
    class(c, u8::is_ascii_alphanumeric, 8)
}

pub fn isalpha(c: i32) -> i32 {
    class(c, u8::is_ascii_alphabetic, 1024)
}

pub fn isblank(c: i32) -> i32 {
    class(c, |byte| b" \t".contains(byte), 1)
}

pub fn iscntrl(c: i32) -> i32 {
    class(c, u8::is_ascii_control, 2)
}

pub fn isdigit(c: i32) -> i32 {
    class(c, u8::is_ascii_digit, 1)
}

pub fn isgraph(c: i32) -> i32 {
    class(c, u8::is_ascii_graphic, 32768)
}

pub fn islower(c: i32) -> i32 {
    class(c, u8::is_ascii_lowercase, 512)
}

pub fn isprint(c: i32) -> i32 {
    class(c, |byte| matches!(byte, b' '..=b'~'), 16384)
}

pub fn ispunct(c: i32) -> i32 {
    class(c, u8::is_ascii_punctuation, 4)
}

pub fn isspace(c: i32) -> i32 {
    class(c, |byte| matches!(byte, b' ' | b'\t'..=b'\r'), 8192)
}

pub fn isupper(c: i32) -> i32 {
    class(c, u8::is_ascii_uppercase, 256)
}

pub fn isxdigit(c: i32) -> i32 {
    class(c, u8::is_ascii_hexdigit, 4096)
}

pub fn isascii(c: i32) -> i32 {
    class(c, u8::is_ascii, 1)
}

pub fn tolower(c: i32) -> i32 {
    if isupper(c) != 0 { c + 32 } else { c }
}

pub fn toupper(c: i32) -> i32 {
    if islower(c) != 0 { c - 32 } else { c }
}
