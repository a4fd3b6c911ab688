//! The settings that simavr reads from an ELF file: record PB0 to PB3 in `pins.vcd`.

const VCD_FILE: u8 = 12;
const VCD_PERIOD: u8 = 13;
const VCD_PIN: u8 = 15;

/// A tag, the length of its value, and the value.
#[repr(C)]
struct Setting(u8, u8, [u8; 64]);

const fn setting(tag: u8, bytes: &[u8]) -> Setting {
    let mut value = [0; 64];
    value.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    Setting(tag, value.len() as u8, value)
}

#[unsafe(no_mangle)]
#[unsafe(link_section = ".mmcu")]
static SIMAVR: [Setting; 6] = [
    setting(VCD_FILE, b"pins.vcd"),
    // It is written every 100 µs, before simavr's queue of changes is full.
    setting(VCD_PERIOD, &100_u32.to_le_bytes()),
    // The port, the pin in two bytes, and the name.
    setting(VCD_PIN, b"B\x00\0stb"),
    setting(VCD_PIN, b"B\x01\0clk"),
    setting(VCD_PIN, b"B\x02\0dio"),
    setting(VCD_PIN, b"B\x03\0mark"),
];
