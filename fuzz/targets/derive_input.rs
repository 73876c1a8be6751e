#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| lexgen_fuzz_checks::derive_input(data));
