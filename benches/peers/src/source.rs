use std::sync::Mutex;

const SENTINELS: &str = "\0\0";

/// Text followed by the NULs that re2c and flex need, so that all lexers read the same memory and none copies it.
pub struct Source(String);

pub type CLexer = unsafe extern "C" fn(text: *mut u8, length: usize) -> u64;

impl Source {
    pub fn new(text: &str) -> Self {
        Self([text, SENTINELS].concat())
    }

    #[inline]
    pub fn text(&self) -> &str {
        &self.0[..self.0.len() - SENTINELS.len()]
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.text().as_bytes()
    }

    /// # Safety
    /// `lexer` must stay within the text and two bytes after it, and leave them as it found them.
    pub unsafe fn lex_in_c(&mut self, lexer: CLexer) -> u64 {
        static FLEX_GLOBALS: Mutex<()> = Mutex::new(());
        let _guard = FLEX_GLOBALS.lock();
        let length = self.text().len();
        // SAFETY: the sentinels are there, and the caller vouches for the rest.
        unsafe { lexer(self.0.as_mut_ptr(), length) }
    }
}
