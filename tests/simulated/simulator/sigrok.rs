//! A decoder and an exporter that others wrote. These need `sigrok-cli`, so they run only with
//! `cargo test --all-features -- --ignored`.

use std::path::Path;
use std::process::Command;

use embedded_hal::i2c::I2c;
use et16xx::sim::{Channels, Event, Part, Sim};
use et16xx::{ET6224R, Timing};

use crate::keys::scans::et6224r;
use crate::simulator::replay::{recorded, vcd};
use crate::simulator::rules::powered;
use crate::support::*;

fn sigrok(sim: &Sim, name: &str, arguments: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(name)
        .with_extension("vcd");
    std::fs::write(&path, vcd(sim)).unwrap();
    let mut command = Command::new("sigrok-cli");
    let output = command
        .arg("-i")
        .arg(path)
        .args(arguments.split(' '))
        .output()
        .expect("sigrok-cli");
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// What sigrok's `i2c` decoder reads in the whole waveform, such as `68 ACK 3F ACK Stop`. A
/// repeated start is `repeat`. Each test needs a `name` of its own for its file.
fn decoded_as_i2c(sim: &Sim, name: &str) -> String {
    // Without `compress`, sigrok makes a sample for each nanosecond of a key scan.
    let arguments = "-I vcd:compress=20000 -P i2c:scl=clk:sda=dio:address_format=unshifted \
        -A i2c=address-read:address-write:data-read:data-write:ack:nack:repeat-start:stop";
    let output = sigrok(sim, name, arguments);
    let words = output.lines().filter_map(|line| line.rsplit(' ').next());
    Vec::from_iter(words.filter(|word| !["Read", "Write"].contains(word))).join(" ")
}

fn assert_decoder_agrees(sim: &Sim, name: &str) {
    let decoder = "-P spi:clk=clk:mosi=dio:cs=stb:cpol=1:cpha=1:bitorder=lsb-first";
    let output = sigrok(sim, name, &format!("-I vcd {decoder} -A spi=mosi-transfer"));
    let hex = |byte: &str| u8::from_str_radix(byte, 16).unwrap();
    let transfer = |line: &str| Vec::from_iter(line.split_whitespace().skip(1).map(hex));
    let ours = Vec::from_iter(
        sim.take_transactions()
            .into_iter()
            .map(|t| [t.bytes, t.reply].concat()),
    );
    assert!(ours.len() >= 4);
    assert_eq!(Vec::from_iter(output.lines().map(transfer)), ours);
}

#[test]
#[ignore = "needs sigrok-cli"]
fn the_spi_decoder_reads_the_same_bytes() {
    fn check<C: Simulated>() {
        assert_decoder_agrees(&recorded::<C>(), &C::PART.to_string());
    }
    for_three_wire_chips!(check());

    let sim = Sim::new(ET6224R::<7>::PART);
    let mut led = et16xx::Driver::new(ET6224R::<7>, sim.three_wire().with_timing(Timing::FASTEST));
    sim.press_key(et6224r(2, 6));
    led.init().unwrap();
    led.read_keys().unwrap();
    assert_decoder_agrees(&sim, "fastest-with-keys");
}

/// The TM1637 has I²C's start, end and acknowledge, with the bits of a byte in the other order.
#[test]
#[ignore = "needs sigrok-cli"]
fn the_i2c_decoder_reads_the_same_bytes_each_with_its_acknowledge() {
    let (sim, mut led) = started::<et16xx::TM1637>();
    sim.press_key(et16xx::Key::new(et16xx::TM1637, 2, 6).unwrap());
    led.read_keys().unwrap();
    let reversed = |word: &str| match u8::from_str_radix(word, 16) {
        Ok(byte) => format!("{:02X}", byte.reverse_bits()),
        Err(_) => word.into(),
    };
    let words = Vec::from_iter(decoded_as_i2c(&sim, "TM1637").split(' ').map(reversed));
    let blank = "00 ACK ".repeat(6);
    assert_eq!(
        words.join(" "),
        format!("40 ACK Stop C0 ACK {blank}Stop 8F ACK Stop 42 ACK EA ACK Stop")
    );
}

#[test]
#[ignore = "needs sigrok-cli"]
fn the_i2c_decoder_reads_the_simulated_peripheral() {
    let sim = powered(Part::TM1650);
    sim.i2c().write(0x34, &[0x3F]).unwrap();
    sim.i2c().read(0x27, &mut [0]).unwrap();
    sim.i2c().write_read(0x24, &[0x10], &mut [0; 2]).unwrap();
    sim.set_connected(false);
    sim.i2c().write(0x35, &[0x06]).unwrap_err();
    assert_eq!(
        decoded_as_i2c(&sim, "I2c"),
        "68 ACK 3F ACK Stop 4F ACK 2E NACK Stop \
         48 ACK 10 ACK repeat 49 ACK 2E ACK FF NACK Stop 6A NACK Stop"
    );
}

#[test]
#[ignore = "needs sigrok-cli"]
fn the_i2c_decoder_reads_an_i2c_wire_on_pins() {
    let sim = Sim::new(Part::TM1650);
    sim.press_key(et16xx::Key::at(et16xx::TM1650, 5, 2));
    let bus = et16xx::I2cWire::on_pins(sim.clk(), sim.dio(), sim.delay());
    let mut led = et16xx::Driver::new(et16xx::TM1650, bus);
    led.frame_mut().set_byte(1, 0xDB).unwrap();
    led.init().unwrap();
    led.read_keys().unwrap();
    assert_eq!(
        decoded_as_i2c(&sim, "I2cPins"),
        "68 ACK 00 ACK Stop 6A ACK DB ACK Stop 6C ACK 00 ACK Stop 6E ACK 00 ACK Stop \
         48 ACK 01 ACK Stop 4F ACK 65 NACK Stop"
    );
}

#[test]
#[ignore = "needs sigrok-cli"]
fn its_export_at_a_lower_sample_rate_replays() {
    fn check<C: Simulated>() {
        // `replay` refuses I²C.
        if C::PART == Part::TM1650 {
            return;
        }
        let sim = recorded::<C>();
        let export = sigrok(
            &sim,
            &format!("export-{}", C::PART),
            "-I vcd:downsample=125 -O vcd",
        );
        let mut bytes = Vec::new();
        let replayed =
            Sim::replay(
                C::PART,
                export.as_bytes(),
                &Channels::default(),
                |event| match event {
                    Event::Transaction(transaction) => bytes.push(transaction.bytes),
                    other => panic!("{other:?}"),
                },
            );
        assert_eq!((replayed.unwrap().lit(), bytes), (sim.lit(), sent(&sim)));
    }
    for_all_chips!(check());
}
