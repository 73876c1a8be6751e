use lexgen::{Lines, Position, Unit};

use crate::random::{Random, seeds};

#[test]
fn positions_agree_with_counting_from_the_start() {
    for seed in seeds(30) {
        let random = &mut Random::new(seed);
        let pieces = ["a", "é", "😀", "\n", "\r\n", &"€".repeat(200)];
        let text = random.several(0..=60, |random| *random.pick(&pieces)).concat();
        let unit = *random.pick(&[Unit::Bytes, Unit::Chars, Unit::Utf16]);
        let mut lines = Lines::new(&*text, unit);
        for _ in 0..100 {
            let offset = random.within(0..=text.len());
            let Some(before) = text.get(..offset) else { continue };
            let line = before.rsplit('\n').next().unwrap();
            let width = match unit {
                Unit::Bytes => line.len(),
                Unit::Chars => line.chars().count(),
                _ => line.encode_utf16().count(),
            };
            let position = Position { line: before.split('\n').count(), column: width + 1 };
            match random.one_in(2) {
                true => assert_eq!(lines.position(offset), position, "seed {seed}"),
                false => assert_eq!(
                    lines.offset(position),
                    before.trim_end_matches('\r').len(),
                    "seed {seed}"
                ),
            }
        }
    }
}

#[test]
fn positions_outside_the_text_are_clamped() {
    let mut lines = Lines::new("ab\r\n😀d", Unit::Utf16);
    let offsets = [(1, 99), (2, 2), (2, 99), (9, 1), (0, 0)]
        .map(|(line, column)| lines.offset(Position { line, column }));
    assert_eq!(offsets, [2, 4, 9, 9, 0]);
    assert_eq!(lines.position(99).to_string(), "2:4");
}

#[test]
fn one_long_line_takes_linear_time_in_any_order() {
    let text = "é".repeat(4_000_000);
    let mut lines = Lines::new(&*text, Unit::Chars);
    for column in (1..4_000_000).rev().step_by(400) {
        assert_eq!(lines.position(2 * column - 2), Position { line: 1, column });
    }
}
