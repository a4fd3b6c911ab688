//! The simulator, checked with drivers that their authors ran on real chips. They run unchanged on its
//! pins. benches/README.md explains each rule that they break.

use embedded_hal::delay::DelayNs;
use et16xx::sim::{Delay, Part, Pin, Rule, Sim};
use et16xx::{Key, TM1637, TM1638};
use et16xx_bench::OldPin;
use tm1637_embedded_hal::tokens::Blocking;
use tm1637_embedded_hal::{Brightness, TM1637Builder};
use tmledkey_hal_drv::{
    COM_ADDRESS, COM_DATA_ADDRESS_ADD, COM_DATA_ADDRESS_FIXED, COM_DISPLAY_OFF, COM_DISPLAY_ON,
    DIGITS, SEG_9, TM1637_BUS_DELAY_US, TM1638_BUS_DELAY_US, TmError, tm_read_byte_2wire,
    tm_read_bytes_3wire, tm_send_bytes_2wire, tm_send_bytes_3wire,
};

/// 10 kΩ with 10 nF, as on many TM1637 modules.
const MODULE_RISE_NS: u32 = 161_000;
/// The segments of the figures 1 to 6, where a is SEG1.
const FIGURES: [&str; 6] = ["bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg"];
/// The same from GRID1 on, for a module of six digits, whose grids are 3, 2, 1, 6, 5 and 4.
const ON_SIX_DIGITS: [&str; 6] = ["abcdg", "abdeg", "bc", "acdefg", "acdfg", "bcfg"];

fn powered(part: Part, dio_rise_ns: u32) -> Sim {
    let sim = Sim::new(part);
    sim.set_dio_rise_ns(dio_rise_ns);
    sim.delay().delay_ms(200);
    sim
}

/// The LEDs of these segments, from GRID1 on.
fn leds(grids: &[&str]) -> Vec<(u8, u8)> {
    let grids = (1..).zip(grids);
    grids
        .flat_map(|(grid, letters)| letters.bytes().map(move |letter| (grid, letter - b'a' + 1)))
        .collect()
}

fn broken(sim: &Sim) -> Vec<(Rule, u64)> {
    let violations = sim.violations().into_iter();
    violations
        .map(|violation| (violation.rule, violation.measured))
        .collect()
}

fn tm1637_embedded_hal<const N: usize>(
    sim: &Sim,
    dio: Pin,
    delay_us: u32,
) -> tm1637_embedded_hal::TM1637<N, Blocking, Pin, Pin, Delay> {
    let builder = TM1637Builder::new(sim.clk(), dio, sim.delay());
    let mut display = builder
        .brightness(Brightness::L3)
        .delay_us(delay_us)
        .build_blocking();
    display.init().unwrap();
    display
}

#[test]
fn tm1637_embedded_hal_shows_what_it_is_asked_to() {
    // Its default delay, and its least. It holds DIO low in an acknowledge, so a push-pull pin will do.
    for (delay_us, pin) in [
        (100, Sim::dio as fn(&Sim) -> Pin),
        (1, Sim::dio),
        (100, Sim::push_pull_dio),
    ] {
        let sim = powered(Part::TM1637, 0);
        let mut display = tm1637_embedded_hal::<6>(&sim, pin(&sim), delay_us);
        assert_eq!((sim.lit(), sim.brightness_level()), (vec![], 3));
        display.options().str("123456").display().unwrap();
        assert_eq!(sim.lit(), leds(&ON_SIX_DIGITS));
        display.display_slice(1, &[0x40]).unwrap();
        display.set_brightness(Brightness::L7).unwrap();
        let expected = leds(&["abcdg", "g", "bc", "acdefg", "acdfg", "bcfg"]);
        assert_eq!((sim.lit(), sim.brightness_level()), (expected, 7));
        display.off().unwrap();
        assert_eq!((sim.lit(), broken(&sim)), (vec![], vec![]));
    }
}

#[test]
fn tm1637_embedded_hal_leaves_garbage_on_the_grids_that_four_digits_lack() {
    let sim = powered(Part::TM1637, 0);
    sim.fill_ram(0x01);
    let mut display = tm1637_embedded_hal::<4>(&sim, sim.dio(), 100);
    display.options().str("1234").display().unwrap();
    assert_eq!(sim.lit(), leds(&[&FIGURES[..4], &["a", "a"]].concat()));
    assert_eq!(broken(&sim), [(Rule::GarbageLit, 4)]);
}

#[test]
fn tm1637_embedded_hal_sends_position_4_as_address_0() {
    let sim = powered(Part::TM1637, 0);
    let mut display = tm1637_embedded_hal::<6>(&sim, sim.dio(), 100);
    display.display_slice(4, &[0x06]).unwrap();
    assert_eq!(sim.take_transactions().pop().unwrap().bytes, [0xC0, 0x06]);
    assert_eq!(sim.lit(), leds(&["bc"]));
}

#[test]
fn tm1637_embedded_hals_default_delay_needs_a_rise_of_under_100_us() {
    for (rise_ns, is_right) in [(99_900, true), (MODULE_RISE_NS, false)] {
        let sim = powered(Part::TM1637, rise_ns);
        let mut display = tm1637_embedded_hal::<6>(&sim, sim.dio(), 100);
        display.options().str("123456").display().unwrap();
        assert_eq!(sim.lit() == leds(&ON_SIX_DIGITS), is_right);
        assert_eq!(broken(&sim).is_empty(), is_right);
    }
}

#[test]
fn tm1637_embedded_hal_fails_at_any_delay_if_clk_falls_more_slowly_than_dio() {
    for delay_us in [10, 100, 1_000] {
        for (dio_edge_ns, is_right) in [(9_001, true), (8_999, false)] {
            let sim = powered(Part::TM1637, MODULE_RISE_NS);
            sim.set_clk_rise_ns(9_000);
            sim.set_clk_fall_ns(9_000);
            sim.set_dio_fall_ns(dio_edge_ns);
            let mut display = tm1637_embedded_hal::<6>(&sim, sim.push_pull_dio(), delay_us);
            display.options().str("123456").display().unwrap();
            assert_eq!(sim.lit() == leds(&ON_SIX_DIGITS), is_right);
        }
    }
}

/// `tmledkey-hal-drv`, at the delays that it calls proven.
struct TmLedKey(Sim);

impl TmLedKey {
    fn pins(&self) -> ([OldPin; 3], impl FnMut(u16)) {
        let pins = [self.0.dio(), self.0.clk(), self.0.stb()].map(OldPin);
        (pins, |us: u16| self.0.delay().delay_us(us.into()))
    }

    fn send_2(&self, bytes: &[u8]) -> Result<(), TmError> {
        let ([mut dio, mut clk, _], mut delay) = self.pins();
        tm_send_bytes_2wire(&mut dio, &mut clk, &mut delay, TM1637_BUS_DELAY_US, bytes)
    }

    fn read_2(&self) -> Result<u8, TmError> {
        let ([mut dio, mut clk, _], mut delay) = self.pins();
        tm_read_byte_2wire(&mut dio, &mut clk, &mut delay, TM1637_BUS_DELAY_US)
    }

    fn send_3(&self, bytes: &[u8]) -> Result<(), TmError> {
        let ([mut dio, mut clk, mut stb], mut delay) = self.pins();
        tm_send_bytes_3wire(
            &mut dio,
            &mut clk,
            &mut stb,
            &mut delay,
            TM1638_BUS_DELAY_US,
            bytes,
        )
    }

    fn read_3(&self) -> Result<[u8; 4], TmError> {
        let ([mut dio, mut clk, mut stb], mut delay) = self.pins();
        tm_read_bytes_3wire(
            &mut dio,
            &mut clk,
            &mut stb,
            &mut delay,
            TM1638_BUS_DELAY_US,
            4,
        )
    }
}

/// It checks each acknowledge before and after the ninth rising edge, the reply's too, and that the chip
/// then lets go.
#[test]
fn tmledkey_shows_and_reads_what_it_should_on_a_tm1637() -> Result<(), TmError> {
    for rise_ns in [1_850, MODULE_RISE_NS] {
        let sim = powered(Part::TM1637, rise_ns);
        sim.set_clk_rise_ns(rise_ns);
        let peer = TmLedKey(sim.clone());
        peer.send_2(&[COM_DATA_ADDRESS_ADD])?;
        peer.send_2(&[&[COM_ADDRESS], &DIGITS[1..=6]].concat())?;
        peer.send_2(&[COM_DISPLAY_ON | 2])?;
        assert_eq!((sim.lit(), sim.brightness_level()), (leds(&FIGURES), 2));

        assert_eq!(peer.read_2()?, 0xFF);
        sim.press_key(Key::new(TM1637, 2, 6).unwrap());
        // It takes the first bit for the highest.
        assert_eq!(peer.read_2()?.reverse_bits(), 0xEA);

        peer.send_2(&[COM_DATA_ADDRESS_FIXED])?;
        peer.send_2(&[COM_ADDRESS | 5, 0])?;
        assert_eq!(sim.lit(), leds(&FIGURES[..5]));
        peer.send_2(&[COM_DISPLAY_OFF])?;
        assert_eq!((sim.lit(), broken(&sim)), (vec![], vec![]));
    }
    Ok(())
}

#[test]
fn tmledkey_ends_a_byte_early_if_dio_rises_at_once() {
    let sim = powered(Part::TM1637, 0);
    let outcome = TmLedKey(sim.clone()).send_2(&[COM_DATA_ADDRESS_ADD]);
    assert!(matches!(outcome, Err(TmError::Ack(_))));
    assert_eq!(broken(&sim), [(Rule::PartialByte, 8)]);
}

#[test]
fn tmledkey_shows_and_reads_what_it_should_on_a_tm1638() -> Result<(), TmError> {
    // An LED&KEY has 10 kΩ and no capacitor, which with 15 pF of pin is this.
    let sim = powered(Part::TM1638, 240);
    let peer = TmLedKey(sim.clone());
    let mut ram = [0; 16];
    for (grid, figure) in ram.chunks_mut(2).zip(&DIGITS[1..=6]) {
        grid[0] = *figure;
    }
    ram[15] = SEG_9;
    peer.send_3(&[COM_DATA_ADDRESS_ADD])?;
    peer.send_3(&[&[COM_ADDRESS], &ram[..]].concat())?;
    peer.send_3(&[COM_DISPLAY_ON | 5])?;
    let expected = [leds(&FIGURES), vec![(8, 9)]].concat();
    assert_eq!((sim.lit(), sim.brightness_level()), (expected, 5));

    // An LED&KEY's S1 and S6.
    for ks in [1, 4] {
        sim.press_key(Key::new(TM1638, 3, ks).unwrap());
    }
    assert_eq!(
        peer.read_3()?.map(u8::reverse_bits),
        [0x01, 0x10, 0x00, 0x00]
    );
    assert_eq!(broken(&sim), []);
    Ok(())
}
