//! Numbers from text.

use super::*;

/// The integer at the start of the text, and how many bytes it takes.
pub fn leading_integer(text: impl Text, mut radix: u32) -> (i128, usize) {
    let mut at = strspn(&text, " \t\n\x0B\x0C\r") as usize;
    let sign = if text.byte(at) == b'-' { -1 } else { 1 };
    at += usize::from(b"+-".contains(&text.byte(at)));
    let has_prefix = text.byte(at) == b'0' && text.byte(at + 1) | 0x20 == b'x';
    if matches!(radix, 0 | 16) && has_prefix && text.byte(at + 2).is_ascii_hexdigit() {
        (radix, at) = (16, at + 2);
    } else if radix == 0 {
        radix = if text.byte(at) == b'0' { 8 } else { 10 };
    }
    let (mut value, mut len) = (0, 0);
    while let Some(digit) = char::from(text.byte(at)).to_digit(36).filter(|&it| it < radix) {
        value = (value * i128::from(radix) + i128::from(digit)).min(1 << 64);
        at += 1;
        len = at;
    }
    (sign * value, len)
}

pub fn leading_float(text: impl Text) -> (f64, usize) {
    let start = strspn(&text, " \t\n\x0B\x0C\r") as usize;
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    let word: String =
        (start..start + 400).map(|at| text.byte(at)).take_while(is_part).map(char::from).collect();
    let unsigned = word.trim_start_matches(['+', '-']).to_ascii_lowercase();
    if let Some(digits) = unsigned.strip_prefix("0x") {
        let (mut value, mut shift, mut len, mut has_point) = (0.0, 0, 0, false);
        for c in digits.chars() {
            match c.to_digit(16) {
                Some(digit) => {
                    (value, shift) =
                        (value * 16.0 + f64::from(digit), shift - 4 * i32::from(has_point))
                }
                None if c == '.' && !has_point => has_point = true,
                None => break,
            }
            len += 1;
        }
        if len > usize::from(has_point) {
            if let Some((power, more @ 1..)) =
                digits[len..].strip_prefix('p').map(|it| leading_integer(it, 10))
            {
                (shift, len) = (shift + power.clamp(-9999, 9999) as i32, len + 1 + more);
            }
            let sign = if word.starts_with('-') { -1.0 } else { 1.0 };
            return (sign * value * 2_f64.powi(shift), start + word.len() - digits.len() + len);
        }
    }
    let longest =
        (1..=word.len()).rev().find_map(|len| Some((word[..len].parse().ok()?, start + len)));
    longest.unwrap_or((0.0, 0))
}

pub fn strtol(text: impl Text, radix: i32) -> i64 {
    leading_integer(text, radix as u32).0.clamp(i64::MIN.into(), i64::MAX.into()) as i64
}

pub fn strtoul(text: impl Text, radix: i32) -> u64 {
    let value = leading_integer(text, radix as u32).0;
    if value.abs() > u64::MAX.into() { u64::MAX } else { value as u64 }
}

pub fn strtod(text: impl Text) -> f64 {
    leading_float(text).0
}

pub fn atoi(text: impl Text) -> i32 {
    strtol(text, 10) as i32
}

pub fn atol(text: impl Text) -> i64 {
    strtol(text, 10)
}

pub fn atof(text: impl Text) -> f64 {
    strtod(text)
}
