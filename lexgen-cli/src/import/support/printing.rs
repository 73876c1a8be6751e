//! The `printf` family.

use super::*;

/// An argument of `printf`.
pub enum Arg {
    Int(i64),
    Float(f64),
    /// `None` is a null pointer.
    Text(Option<Vec<u8>>),
}

impl From<i32> for Arg {
    fn from(value: i32) -> Self {
        Self::Int(value.into())
    }
}

impl From<u32> for Arg {
    fn from(value: u32) -> Self {
        Self::Int(value.into())
    }
}

impl From<i64> for Arg {
    fn from(value: i64) -> Self {
        Self::Int(value)
    }
}

impl From<u64> for Arg {
    fn from(value: u64) -> Self {
        Self::Int(value as i64)
    }
}

impl From<f64> for Arg {
    fn from(value: f64) -> Self {
        Self::Float(value)
    }
}

impl From<&[u8]> for Arg {
    fn from(text: &[u8]) -> Self {
        Self::Text(Some(bytes(text)))
    }
}

impl From<&str> for Arg {
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

impl From<Vec<u8>> for Arg {
    fn from(text: Vec<u8>) -> Self {
        text[..].into()
    }
}

impl From<Ptr<u8>> for Arg {
    fn from(text: Ptr<u8>) -> Self {
        Self::Text((!text.is_null()).then(|| bytes(text)))
    }
}

pub fn format(template: impl Text, arguments: &[Arg]) -> Vec<u8> {
    let (template, mut arguments, mut out) = (bytes(template), arguments.iter(), Vec::new());
    let mut rest = &template[..];
    while let Some(start) = rest.iter().position(|&byte| byte == b'%') {
        out.extend(&rest[..start]);
        let whole = &rest[start..];
        let (flags, after) = whole[1..].split_at(strspn(&whole[1..], "-+ #0'") as usize);
        rest = after;
        let mut number = |rest: &mut &[u8]| {
            let len = if rest.starts_with(b"*") { 1 } else { strspn(*rest, "0123456789") as usize };
            let digits = &std::mem::replace(rest, &rest[len..])[..len];
            match (digits == b"*").then(|| arguments.next()) {
                Some(Some(Arg::Int(value))) => *value,
                _ => atol(digits),
            }
        };
        let width = number(&mut rest);
        let precision = rest.starts_with(b".").then(|| {
            rest = &rest[1..];
            number(&mut rest)
        });
        let precision = precision.and_then(|it| usize::try_from(it).ok());
        let (size, after) = rest.split_at(strspn(rest, "hlLqjzt") as usize);
        let letter = after.byte(0);
        rest = after.get(1..).unwrap_or_default();
        if !b"diouxXcsfFeEgG".contains(&letter) {
            out.extend(if letter == b'%' { b"%" } else { &whole[..whole.len() - rest.len()] });
            continue;
        }
        let (prefix, body, takes_zeros) =
            conversion(letter, flags, size, precision, arguments.next());
        let len = (width.unsigned_abs() as usize).saturating_sub(prefix.len() + body.len());
        out.extend(match width < 0 || flags.contains(&b'-') {
            true => [prefix.into(), body, vec![b' '; len]].concat(),
            false if takes_zeros && flags.contains(&b'0') => {
                [prefix.into(), vec![b'0'; len], body].concat()
            }
            false => [vec![b' '; len], prefix.into(), body].concat(),
        });
    }
    out.extend(rest);
    out
}

/// The sign or prefix, the rest, and whether zeros may stand between them.
fn conversion(
    letter: u8,
    flags: &[u8],
    size: &[u8],
    precision: Option<usize>,
    argument: Option<&Arg>,
) -> (&'static str, Vec<u8>, bool) {
    let has = |flag| flags.contains(&flag);
    let sign = |is_negative| match is_negative {
        true => "-",
        false if has(b'+') => "+",
        false if has(b' ') => " ",
        false => "",
    };
    let (prefix, mut digits, takes_zeros) = match (letter, argument) {
        (b's', Some(Arg::Text(text))) => {
            let text = text.as_deref().unwrap_or(b"(null)");
            return ("", substr(text, 0, precision.map_or(u64::MAX, |it| it as u64)), false);
        }
        (b'c', Some(Arg::Int(value))) => return ("", vec![*value as u8], false),
        (b'd' | b'i' | b'o' | b'u' | b'x' | b'X', Some(Arg::Int(value))) => {
            let unused = [(&b""[..], 32), (b"h", 48), (b"hh", 56)]
                .iter()
                .find(|it| it.0 == size)
                .map_or(0, |it| it.1);
            let (signed, unsigned) =
                (value << unused >> unused, (*value as u64) << unused >> unused);
            let (prefix, digits) = match letter {
                b'u' => ("", unsigned.to_string()),
                b'o' => {
                    (if has(b'#') && unsigned != 0 { "0" } else { "" }, format!("{unsigned:o}"))
                }
                b'x' => {
                    (if has(b'#') && unsigned != 0 { "0x" } else { "" }, format!("{unsigned:x}"))
                }
                b'X' => {
                    (if has(b'#') && unsigned != 0 { "0X" } else { "" }, format!("{unsigned:x}"))
                }
                _ => (sign(signed < 0), signed.unsigned_abs().to_string()),
            };
            let least = precision.unwrap_or(1).saturating_sub(usize::from(prefix == "0"));
            (prefix, format!("{:0>least$}", digits.trim_start_matches('0')), precision.is_none())
        }
        (b'e' | b'E' | b'f' | b'F' | b'g' | b'G', Some(Arg::Float(value))) => {
            let digits = float(value.abs(), letter | 0x20, precision.unwrap_or(6), has(b'#'));
            (sign(value.is_sign_negative()), digits, value.is_finite())
        }
        _ => panic!("an argument doesn't fit `%{}`", char::from(letter)),
    };
    if letter.is_ascii_uppercase() {
        digits.make_ascii_uppercase();
    }
    (prefix, digits.into(), takes_zeros)
}

fn float(value: f64, letter: u8, precision: usize, keeps_point: bool) -> String {
    if !value.is_finite() {
        return value.to_string().to_ascii_lowercase();
    }
    let decimals = precision.saturating_sub(usize::from(letter == b'g'));
    let scientific = format!("{value:.decimals$e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent = atol(exponent);
    let (mut digits, suffix) = match letter {
        b'f' => (format!("{value:.decimals$}"), String::new()),
        b'g' if (-4..=decimals as i64).contains(&exponent) => {
            (format!("{value:.*}", (decimals as i64 - exponent) as usize), String::new())
        }
        _ => (mantissa.to_owned(), format!("e{exponent:+03}")),
    };
    match (digits.contains('.'), keeps_point) {
        (false, true) => digits.push('.'),
        (true, false) if letter == b'g' => {
            digits = digits.trim_end_matches('0').trim_end_matches('.').into()
        }
        _ => {}
    }
    digits + &suffix
}

/// Writes all of it, and gives its length or -1.
pub fn put(mut to: impl std::io::Write, text: &[u8]) -> i32 {
    to.write_all(text).map_or(-1, |()| text.len() as i32)
}

pub fn printf(template: impl Text, arguments: &[Arg]) -> i32 {
    put(std::io::stdout(), &format(template, arguments))
}

pub fn eprintf(template: impl Text, arguments: &[Arg]) -> i32 {
    put(std::io::stderr(), &format(template, arguments))
}

pub fn fprintf(to: File, template: impl Text, arguments: &[Arg]) -> i32 {
    put(to, &format(template, arguments))
}

pub fn sprintf(to: Ptr<u8>, template: impl Text, arguments: &[Arg]) -> i32 {
    snprintf(to, u64::MAX, template, arguments)
}

pub fn snprintf(to: Ptr<u8>, room: u64, template: impl Text, arguments: &[Arg]) -> i32 {
    let text = format(template, arguments);
    if room > 0 {
        to.write(text.iter().copied().take(room as usize - 1).chain([0]));
    }
    text.len() as i32
}

pub fn puts(text: impl Text) -> i32 {
    put(std::io::stdout(), &[bytes(text), vec![b'\n']].concat())
}

pub fn putchar(c: i32) -> i32 {
    if put(std::io::stdout(), &[c as u8]) < 0 { -1 } else { c & 0xFF }
}
