//! Key scans.

use std::convert::Infallible;

use embedded_hal::digital::InputPin;
use et16xx::sim::{Part, Sim};
use et16xx::{
    Bus, BusFor, Driver, ET1629C, ET6224R, Error, Key, KeyChip, Keys, ReadBus, SplitDio, ThreeWire,
    ThreeWireProtocol,
};

use crate::support::*;

/// A bus of the user's own, which gives this reply.
struct Replying<'a>(&'a [u8]);

impl Bus for Replying<'_> {
    type Protocol = ThreeWireProtocol;
    type Error = Infallible;

    fn write(&mut self, _: u8, _: &[u8]) -> Result<(), Infallible> {
        unreachable!("a scan writes nothing")
    }

    fn wait_ns(&mut self, _: u32) {
        unreachable!("a scan leaves its waits to the bus")
    }
}

impl ReadBus for Replying<'_> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Infallible> {
        assert_eq!(command, 0x42);
        reply.copy_from_slice(self.0);
        Ok(())
    }
}

fn scan<C: KeyChip>(reply: &[u8]) -> Result<Keys, Error<Infallible>>
where
    for<'a> Replying<'a>: BusFor<C> + Bus<Error = Infallible>,
{
    Driver::new(C::default(), Replying(reply)).read_keys()
}

pub fn et6224r(k: u8, ks: u8) -> Key {
    Key::new(ET6224R::<7>, k, ks).unwrap()
}

fn names(keys: Result<Keys, Error<Infallible>>) -> String {
    format!("{:?}", keys.unwrap())
}

#[test]
fn replies_decode_as_the_key_tables_say() {
    assert_eq!(names(scan::<ET6224R<7>>(&[0x01, 0, 0, 0, 0])), "{K1/KS1}");
    assert_eq!(
        names(scan::<ET6224R<4>>(&[0, 0x02, 0x08, 0, 0x10])),
        "{K2/KS3, K1/KS6, K2/KS10}"
    );
    assert_eq!(names(scan::<ET1629C>(&[0, 0, 0, 0x80])), "{K0/KS8}");
    assert_eq!(
        names(scan::<ET1629C>(&[0x08, 0x80, 0x08, 0])),
        "{K0/KS1, K0/KS4, K0/KS5}"
    );
}

#[test]
fn undefined_bits_are_masked() {
    assert!(scan::<ET6224R<7>>(&[0xE4; 5]).unwrap().is_empty());
    assert!(scan::<ET1629C>(&[0x77; 4]).unwrap().is_empty());
}

#[test]
fn only_a_reply_of_all_ones_means_no_chip() {
    assert_eq!(scan::<ET6224R<7>>(&[0xFF; 5]), Err(Error::NoChip));
    assert_eq!(scan::<ET1629C>(&[0xFF; 4]), Err(Error::NoChip));
    assert_eq!(
        scan::<ET6224R<7>>(&[0xFF, 0xFF, 0x1B, 0xFF, 0xFF])
            .unwrap()
            .pressed()
            .count(),
        20
    );
}

#[test]
fn each_key_of_each_chip_is_read_alone() {
    fn check<C: Simulated<Bus: ReadBus> + KeyChip>(k_lines: &[u8], ks_lines: u8) {
        let (sim, mut led) = started::<C>();
        for (k, ks) in (0..=3).flat_map(|k| (0..=11).map(move |ks| (k, ks))) {
            let key = Key::new(C::default(), k, ks);
            assert_eq!(
                key.is_some(),
                k_lines.contains(&k) && (1..=ks_lines).contains(&ks)
            );
            let Some(key) = key else { continue };
            assert!(!led.read_keys().unwrap().is_pressed(key));
            sim.press_key(key);
            let keys = led.read_keys().unwrap();
            assert_eq!(
                Vec::from_iter(keys.pressed().map(|key| (key.k(), key.ks()))),
                [(k, ks)]
            );
            assert!(keys.is_pressed(key) && !keys.is_empty() && !keys.is_ambiguous());
            sim.release_key(key);
        }
        assert_eq!(sim.violations(), []);
    }
    check::<ET1629C>(&[0], 8);
    check::<ET6224R<7>>(&[1, 2], 10);
    check::<et16xx::TM1638>(&[1, 2, 3], 8);
    check::<et16xx::TM1628<7>>(&[1, 2], 10);
    check::<et16xx::TM1618<7>>(&[2], 5);
}

#[test]
fn separate_output_and_input_pins_read_keys() {
    let sim = board(Part::ET6224R, 1_850, 999);
    let dio = SplitDio::new(sim.dio(), sim.dio());
    let mut led = Driver::new(
        ET6224R::<7>,
        ThreeWire::new(sim.stb(), sim.clk(), dio, sim.delay()),
    );
    led.init().unwrap();
    sim.press_key(et6224r(2, 7));
    assert_eq!(
        Vec::from_iter(led.read_keys().unwrap().pressed()),
        [et6224r(2, 7)]
    );
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_write_arrives_after_a_read() {
    let (sim, mut led) = started::<ET1629C>();
    led.read_keys().unwrap();
    led.frame_mut().set_led(1, 1, true).unwrap();
    led.flush().unwrap();
    assert_eq!(sent(&sim), [&[0x42][..], &[0x44], &[0xC0, 0x01]]);
    assert_eq!(sim.lit(), [(1, 1)]);
    assert_eq!(sim.dio().is_high(), Ok(true), "DIO is left released");
}

#[test]
fn a_read_does_not_make_an_unknown_chip_known() {
    let sim = Sim::new(Part::ET1629C);
    let mut led = driver::<ET1629C>(&sim);
    led.read_keys().unwrap();
    led.flush().unwrap();
    assert_shows(&sim, &led);
}

#[test]
fn an_absent_chip_is_an_error_and_gets_everything_when_it_is_back() {
    let (sim, mut led) = started::<ET6224R<5>>();
    scribble(led.frame_mut(), 0);
    led.flush().unwrap();
    sim.set_connected(false);
    assert_eq!(led.read_keys(), Err(Error::NoChip));
    // Writes cannot tell that nobody listens.
    led.flush().unwrap();
    led.refresh().unwrap();
    sim.set_connected(true);
    assert!(led.read_keys().unwrap().is_empty());
    led.flush().unwrap();
    assert_shows(&sim, &led);

    let calls = sim.pin_calls();
    led.flush().unwrap();
    assert_eq!(sim.pin_calls(), calls, "the chip is known again");
}

#[test]
fn three_corners_of_a_rectangle_are_ambiguous() {
    let read = |down: &[(u8, u8)]| {
        let (sim, mut led) = started::<ET6224R<7>>();
        down.iter()
            .for_each(|(k, ks)| sim.press_key(et6224r(*k, *ks)));
        let keys = led.read_keys().unwrap();
        (keys.pressed().count(), keys.is_ambiguous())
    };
    assert_eq!(read(&[(1, 2), (2, 2), (1, 10)]), (4, true));
    assert_eq!(read(&[(1, 10), (2, 10), (2, 1)]), (4, true));
    assert_eq!(read(&[(1, 2), (2, 2)]), (2, false));
    assert_eq!(read(&[(1, 1), (1, 2), (2, 3), (2, 4)]), (4, false));
    // With diodes the fourth corner stays away, but the driver cannot know of them.
    assert!(
        scan::<ET6224R<7>>(&[0x0B, 0, 0, 0, 0])
            .unwrap()
            .is_ambiguous()
    );
    assert!(
        scan::<ET6224R<7>>(&[0x13, 0, 0, 0, 0])
            .unwrap()
            .is_ambiguous()
    );
}

#[test]
fn two_keys_on_the_et1629c_are_reported_and_ambiguous() {
    let keys = scan::<ET1629C>(&[0x08, 0, 0, 0x80]).unwrap();
    assert_eq!((keys.pressed().count(), keys.is_ambiguous()), (2, true));
    assert!(!Keys::default().is_ambiguous());
}

#[test]
fn a_scan_collected_from_keys_is_the_scan_that_the_chip_gives() {
    let keys = [1, 8].map(|ks| Key::new(ET1629C, 0, ks).unwrap());
    let (read, collected) = (
        scan::<ET1629C>(&[0x08, 0, 0, 0x80]).unwrap(),
        Keys::from_iter(keys),
    );
    assert!(read == collected && collected.is_ambiguous() && read.pressed().eq(keys));
    assert_eq!(scan::<ET1629C>(&[0; 4]), Ok(Keys::default()));
    assert_eq!(format!("{:?}", keys[1]), "Key { ks: 8, k: 0 }");
}

#[test]
fn on_the_tm1638_only_three_corners_are_ambiguous() {
    let read = |down: &[(u8, u8)]| {
        let (sim, mut led) = started::<et16xx::TM1638>();
        let keys = down.iter().map(|(k, ks)| Key::new(et16xx::TM1638, *k, *ks));
        keys.for_each(|key| sim.press_key(key.unwrap()));
        let keys = led.read_keys().unwrap();
        (keys.pressed().count(), keys.is_ambiguous())
    };
    // All the keys of an LED&KEY.
    assert_eq!(
        read(&[1, 2, 3, 4, 5, 6, 7, 8].map(|ks| (3, ks))),
        (8, false)
    );
    assert_eq!(read(&[(1, 4), (2, 4), (3, 4)]), (3, false));
    assert_eq!(read(&[(1, 1), (2, 1), (3, 2), (3, 3)]), (4, false));
    assert_eq!(read(&[(1, 1), (3, 1), (3, 8)]), (4, true));
    assert_eq!(read(&[(1, 1), (2, 1), (2, 2), (3, 2), (3, 3)]), (9, true));
}
