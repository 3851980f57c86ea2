#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| datr_fuzz::query(input));
