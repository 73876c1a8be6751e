//! `lexgen-core` for a web page. A request and its answer are JSON: see `web/protocol.ts`.
//!
//! The page writes a request where [`request_room`] says, calls [`respond`], and reads
//! [`response_len`] bytes where that says.

#![allow(unsafe_code, reason = "only for the attributes that export functions")]

mod offsets;
mod session;

use std::cell::RefCell;

use session::Session;

thread_local! {
    static MESSAGE: RefCell<Vec<u8>> = RefCell::default();
    static SESSION: RefCell<Option<Session>> = RefCell::default();
}

#[unsafe(no_mangle)]
pub extern "C" fn request_room(len: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        message.resize(len, 0);
        message.as_mut_ptr()
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn respond() -> *const u8 {
    MESSAGE.with_borrow_mut(|message| {
        let request = serde_json::from_slice(message).unwrap_or_default();
        *message = SESSION
            .with_borrow_mut(|session| session::answer(session, &request))
            .to_string()
            .into();
        message.as_ptr()
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn response_len() -> usize {
    MESSAGE.with_borrow(Vec::len)
}
