// What the Rust actions call, at the top of the generated program. twin.h is the same in C.

#[derive(Default)]
pub struct State {
    pub steps: u32,
    pub spent: u32,
}

impl State {
    /// Keeps actions that add input from doing so for ever.
    pub fn has_fuel(&mut self) -> bool {
        self.spent += 1;
        self.spent <= 8
    }
}

macro_rules! log {
    ($yy:ident, $rule:expr) => {{
        $yy.extra.steps += 1;
        if $yy.extra.steps > 300 {
            terminate!();
        }
        print!("[{} {} ", $rule, $yy.mode() as usize);
        $yy.echo();
        print!("]");
    }};
}

/// Gives up to four bytes a read, and is sometimes interrupted.
struct Cut<'a>(&'a [u8], u64);

impl std::io::Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.1 = self.1.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        match (self.1 >> 40) as usize % 5 {
            0 => Err(std::io::ErrorKind::Interrupted.into()),
            len => self.0.read(&mut buffer[..len]),
        }
    }
}

macro_rules! run {
    ($module:ident, $input:expr) => {
        let cut = Cut($input, $input.len() as u64);
        for scanner in [$module::Scanner::new($input), $module::Scanner::new(cut)] {
            scanner.for_each(|token| print!("<{}>", token.unwrap()));
            print!("\r");
        }
    };
}
