//! `init`, `set_grid`, `flush` and `read_keys`.

#![no_std]
#![no_main]

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    et16xx_size::run(|_| {})
}
