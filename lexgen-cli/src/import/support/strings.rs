//! `string.h`.

use super::*;

/// What C can read as a string. Past its end are zeros.
pub trait Text {
    fn byte(&self, index: usize) -> u8;
}

impl Text for [u8] {
    fn byte(&self, index: usize) -> u8 {
        self.get(index).copied().unwrap_or(0)
    }
}

impl Text for str {
    fn byte(&self, index: usize) -> u8 {
        self.as_bytes().byte(index)
    }
}

impl Text for Vec<u8> {
    fn byte(&self, index: usize) -> u8 {
        self[..].byte(index)
    }
}

impl Text for Ptr<u8> {
    fn byte(&self, index: usize) -> u8 {
        self.get(index)
    }
}

impl<T: Text + ?Sized> Text for &T {
    fn byte(&self, index: usize) -> u8 {
        (**self).byte(index)
    }
}

fn until_zero(text: impl Text) -> impl Iterator<Item = u8> {
    (0..).map(move |index| text.byte(index)).take_while(|&byte| byte != 0)
}

pub fn bytes(text: impl Text) -> Vec<u8> {
    until_zero(text).collect()
}

/// Exactly `len` bytes, zeros too.
pub fn first(text: impl Text, len: u64) -> Vec<u8> {
    (0..len as usize).map(|index| text.byte(index)).collect()
}

pub fn byte(text: impl Text, index: impl TryInto<usize>) -> u8 {
    index.try_into().map_or(0, |index| text.byte(index))
}

pub fn after(text: &[u8], len: impl TryInto<usize>) -> &[u8] {
    len.try_into().ok().and_then(|len| text.get(len..)).unwrap_or_default()
}

pub fn substr(text: impl Text, start: u64, len: u64) -> Vec<u8> {
    until_zero(text).skip(start as usize).take(len as usize).collect()
}

pub fn strlen(text: impl Text) -> u64 {
    until_zero(text).count() as u64
}

pub fn strdup(text: impl Text) -> Ptr<u8> {
    Ptr::to(bytes(text))
}

pub fn strndup(text: impl Text, most: u64) -> Ptr<u8> {
    Ptr::to(substr(text, 0, most))
}

pub fn strcpy(to: Ptr<u8>, text: impl Text) -> Ptr<u8> {
    to.write(bytes(text).into_iter().chain([0]))
}

pub fn strncpy(to: Ptr<u8>, text: impl Text, len: u64) -> Ptr<u8> {
    to.write(first(substr(text, 0, len), len))
}

pub fn strcat(to: Ptr<u8>, text: impl Text) -> Ptr<u8> {
    strcpy(to.offset(strlen(&to)), text);
    to
}

pub fn strncat(to: Ptr<u8>, text: impl Text, most: u64) -> Ptr<u8> {
    strcat(to, substr(text, 0, most))
}

pub fn memmove(to: Ptr<u8>, from: impl Text, len: u64) -> Ptr<u8> {
    to.write(first(from, len))
}

pub fn memset(to: Ptr<u8>, byte: i32, len: u64) -> Ptr<u8> {
    to.write((0..len).map(|_| byte as u8))
}

fn compare(a: impl Text, b: impl Text, most: u64, fold: fn(&u8) -> u8) -> i32 {
    let pairs = (0..most as usize).map(|index| (fold(&a.byte(index)), fold(&b.byte(index))));
    let (a, b) = pairs.into_iter().find(|&(a, b)| a != b || a == 0).unwrap_or_default();
    i32::from(a) - i32::from(b)
}

pub fn strcmp(a: impl Text, b: impl Text) -> i32 {
    strncmp(a, b, u64::MAX)
}

pub fn strncmp(a: impl Text, b: impl Text, most: u64) -> i32 {
    compare(a, b, most, u8::clone)
}

pub fn strcasecmp(a: impl Text, b: impl Text) -> i32 {
    strncasecmp(a, b, u64::MAX)
}

pub fn strncasecmp(a: impl Text, b: impl Text, most: u64) -> i32 {
    compare(a, b, most, u8::to_ascii_lowercase)
}

pub fn memcmp(a: impl Text, b: impl Text, len: u64) -> i32 {
    let difference = |index| i32::from(a.byte(index)) - i32::from(b.byte(index));
    (0..len as usize).map(difference).find(|&it| it != 0).unwrap_or(0)
}

pub fn strchr(text: Ptr<u8>, c: i32) -> Ptr<u8> {
    let found = until_zero(&text).chain([0]).position(|byte| byte == c as u8);
    found.map_or(Ptr::null(), |index| text.offset(index))
}

pub fn strrchr(text: Ptr<u8>, c: i32) -> Ptr<u8> {
    let found = (0..=strlen(&text)).rfind(|&index| text.get(index) == c as u8);
    found.map_or(Ptr::null(), |index| text.offset(index))
}

pub fn strstr(text: Ptr<u8>, part: impl Text) -> Ptr<u8> {
    let (whole, part) = (bytes(&text), bytes(part));
    let found = (0..=whole.len()).find(|&index| whole[index..].starts_with(&part));
    found.map_or(Ptr::null(), |index| text.offset(index))
}

pub fn strspn(text: impl Text, set: impl Text) -> u64 {
    let set = bytes(set);
    until_zero(text).take_while(|byte| set.contains(byte)).count() as u64
}

pub fn strcspn(text: impl Text, set: impl Text) -> u64 {
    let set = bytes(set);
    until_zero(text).take_while(|byte| !set.contains(byte)).count() as u64
}

pub fn strtok(text: Ptr<u8>, separators: impl Text) -> Ptr<u8> {
    thread_local!(static REST: std::cell::Cell<Ptr<u8>> = Ptr::new().into());
    let text = if text.is_null() { REST.replace(Ptr::new()) } else { text };
    let word = text.offset(strspn(&text, &separators));
    let end = word.offset(strcspn(&word, &separators));
    REST.set(end.offset(i32::from(end.get(0) != 0)));
    *end.at(0) = 0;
    if word == end { Ptr::null() } else { word }
}

pub fn getenv(name: impl Text) -> Ptr<u8> {
    let value = std::env::var_os(&*String::from_utf8_lossy(&bytes(name)));
    value.map_or(Ptr::null(), |value| Ptr::to(value.into_encoded_bytes()))
}

/// The `argv` of `main`.
pub fn arguments() -> Ptr<Ptr<u8>> {
    Ptr::new().write(std::env::args_os().map(|word| Ptr::to(word.into_encoded_bytes())))
}
