//! The `scanf` family.

use super::*;

/// Where `scanf` stores a value.
pub enum Slot<'a> {
    U8(&'a mut u8),
    I16(&'a mut i16),
    U16(&'a mut u16),
    I32(&'a mut i32),
    U32(&'a mut u32),
    I64(&'a mut i64),
    U64(&'a mut u64),
    F32(&'a mut f32),
    F64(&'a mut f64),
    Text(Ptr<u8>),
}

impl Slot<'_> {
    fn store(&mut self, integer: i128, float: f64, text: &[u8]) {
        match self {
            Self::U8(slot) => **slot = integer as u8,
            Self::I16(slot) => **slot = integer as i16,
            Self::U16(slot) => **slot = integer as u16,
            Self::I32(slot) => **slot = integer as i32,
            Self::U32(slot) => **slot = integer as u32,
            Self::I64(slot) => **slot = integer as i64,
            Self::U64(slot) => **slot = integer as u64,
            Self::F32(slot) => **slot = float as f32,
            Self::F64(slot) => **slot = float,
            Self::Text(slot) => drop(slot.write(text.to_vec())),
        }
    }
}

pub fn sscanf(text: impl Text, template: impl Text, slots: &mut [Slot]) -> i32 {
    fscanf(File::reading(bytes(text)), template, slots)
}

pub fn fscanf(from: File, template: impl Text, slots: &mut [Slot]) -> i32 {
    let (template, mut slots, mut stored) = (bytes(template), slots.iter_mut(), 0);
    let is_blank = |byte: u8| isspace(byte.into()) != 0;
    let mut rest = &template[..];
    while let [first, after @ ..] = rest {
        rest = after;
        if is_blank(*first) {
            from.take_while(usize::MAX, is_blank);
            continue;
        }
        let (mut letter, mut width, mut is_kept) = (0, usize::MAX, false);
        if *first == b'%' {
            is_kept = !rest.starts_with(b"*");
            width = atol(&rest[usize::from(!is_kept)..]) as usize;
            rest = &rest[strspn(rest, "*0123456789hlLqjzt") as usize..];
            (letter, rest) = (rest.byte(0), rest.get(1..).unwrap_or_default());
            width = if width > 0 {
                width
            } else if letter == b'c' {
                1
            } else {
                usize::MAX
            };
        }
        if !b"\0c[".contains(&letter) {
            from.take_while(usize::MAX, is_blank);
        }
        if from.is_at_end() {
            return if stored == 0 { -1 } else { stored };
        }
        let (mut integer, mut float) = (0, 0.0);
        let mut text = match letter {
            0 | b'%' => from.take_while(1, |byte| byte == *first),
            b'c' => from.take_while(width, |_| true),
            b's' => from.take_while(width, |byte| !is_blank(byte)),
            b'[' => {
                let is_negated = rest.starts_with(b"^");
                rest = &rest[usize::from(is_negated)..];
                let (set, after) =
                    rest.split_at((1 + strcspn(after_first(rest), "]") as usize).min(rest.len()));
                rest = after_first(after);
                let is_dash = |at: usize| set[at] == b'-' && at > 0 && at + 1 < set.len();
                let holds = |byte, at| {
                    if is_dash(at) {
                        (set[at - 1]..=set[at + 1]).contains(&byte)
                    } else {
                        set[at] == byte
                    }
                };
                from.take_while(width, |byte| {
                    (0..set.len()).any(|at| holds(byte, at)) != is_negated
                })
            }
            _ => {
                let mut word = from.take_while(width, |byte| {
                    byte.is_ascii_alphanumeric() || b"+-.".contains(&byte)
                });
                let len;
                match [(b'd', 10), (b'u', 10), (b'i', 0), (b'o', 8), (b'x', 16)]
                    .iter()
                    .find(|it| it.0 == letter | 0x20)
                {
                    Some(&(_, radix)) => {
                        len = leading_integer(&word, radix).1;
                        integer = if b"di".contains(&letter) {
                            strtol(&word, radix as i32).into()
                        } else {
                            strtoul(&word, radix as i32).into()
                        };
                    }
                    None => (float, len) = leading_float(&word),
                }
                from.unread(&word.split_off(len));
                word
            }
        };
        match letter {
            _ if text.is_empty() => break,
            0 | b'%' => continue,
            b'c' => integer = text[0].into(),
            b's' | b'[' => text.push(0),
            _ => text = vec![integer as u8],
        }
        if let Some(slot) = is_kept.then(|| slots.next()).flatten() {
            slot.store(integer, float, &text);
            stored += 1;
        }
    }
    stored
}

fn after_first(text: &[u8]) -> &[u8] {
    text.get(1..).unwrap_or_default()
}
