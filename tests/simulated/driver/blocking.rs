//! Init, flush, refresh, brightness and raw commands.

use et16xx::sim::{Part, Sim};
use et16xx::{
    Brightness, Driver, ET1616, ET1624, ET1629C, ET1640, ET6224R, Error, Segments, Timing,
};

use crate::support::*;

#[test]
fn every_mode_has_the_leds_of_its_datasheet() {
    fn check<C: Simulated>(grids: u8, segments: u16, mode_command: Option<u8>) {
        let sim = Sim::new(C::PART);
        let mut led = driver::<C>(&sim);
        led.frame_mut().fill();
        led.init().unwrap();
        let commands: Vec<u8> = sent(&sim).iter().map(|bytes| bytes[0]).collect();
        assert_eq!(
            commands.into_iter().find(|command| *command < 0x40),
            mode_command
        );
        assert_eq!(
            (C::GRIDS, C::SEGMENTS.bits(), sim.grids()),
            (grids, segments, grids)
        );

        let exists = |(grid, seg): &(u8, u8)| *grid <= grids && segments >> (seg - 1) & 1 == 1;
        assert_eq!(sim.lit(), all_lines().filter(exists).collect::<Vec<_>>());
        for (grid, seg) in all_lines() {
            led.frame_mut().clear();
            assert_eq!(
                led.frame_mut().set_led(grid, seg, true).is_ok(),
                exists(&(grid, seg))
            );
            led.flush().unwrap();
            assert_eq!(sim.lit(), Vec::from_iter(Some((grid, seg)).filter(exists)));
        }
        assert_eq!(sim.violations(), []);
    }
    check::<ET1616>(4, 0x007F, Some(0x00));
    check::<ET1624<4>>(4, 0x3FFF, Some(0x00));
    check::<ET1624<5>>(5, 0x1FFF, Some(0x01));
    check::<ET1624<6>>(6, 0x0FFF, Some(0x02));
    check::<ET1624<7>>(7, 0x07FF, Some(0x03));
    check::<ET1629C>(8, 0x7FFF, None);
    check::<ET1640>(16, 0x00FF, None);
    check::<ET6224R<4>>(4, 0x3BFF, Some(0x00));
    check::<ET6224R<5>>(5, 0x1BFF, Some(0x01));
    check::<ET6224R<6>>(6, 0x0BFF, Some(0x02));
    check::<ET6224R<7>>(7, 0x03FF, Some(0x03));
    check::<et16xx::TM1638>(8, 0x03FF, None);
    check::<et16xx::TM1628<4>>(4, 0x3BFF, Some(0x00));
    check::<et16xx::TM1628<5>>(5, 0x1BFF, Some(0x01));
    check::<et16xx::TM1628<6>>(6, 0x0BFF, Some(0x02));
    check::<et16xx::TM1628<7>>(7, 0x03FF, Some(0x03));
    check::<et16xx::TM1618<4>>(4, 0x381F, Some(0x00));
    check::<et16xx::TM1618<5>>(5, 0x181F, Some(0x01));
    check::<et16xx::TM1618<6>>(6, 0x081F, Some(0x02));
    check::<et16xx::TM1618<7>>(7, 0x001F, Some(0x03));
    check::<et16xx::TM1620<4>>(4, 0x30FF, Some(0x00));
    check::<et16xx::TM1620<5>>(5, 0x10FF, Some(0x01));
    check::<et16xx::TM1620<6>>(6, 0x00FF, Some(0x02));
    check::<et16xx::TM1629A>(8, 0xFFFF, None);
    check::<et16xx::TM1637>(6, 0x00FF, None);
    check::<et16xx::TM1650>(4, 0x00FF, None);
    check::<et16xx::TM1651>(4, 0x007F, None);
    check::<et16xx::PT6961<6>>(6, 0x0FFF, Some(0x02));
    check::<et16xx::PT6961<7>>(7, 0x07FF, Some(0x03));
    check::<et16xx::FD620<4>>(4, 0x207F, Some(0x00));
    check::<et16xx::FD620<5>>(5, 0x007F, Some(0x01));
}

#[test]
fn the_dot_of_an_fd620_is_lit_or_refused_and_never_lost() {
    use et16xx::{Digits, DrawError, FD620};

    const PLAIN: Digits<FD620<4>, 4> = Digits::common_cathode([1, 2, 3, 4]);
    const WITH_DOTS: Digits<FD620<4>, 4> =
        Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7, 14]);
    assert_eq!(refusal(&PLAIN, "1."), DrawError::NoDot(0));
    assert_eq!(print(&WITH_DOTS, "1.").unwrap().ram()[..2], [0x06, 0x20]);
    assert_eq!(shown(&WITH_DOTS, "21.5"), "21.5");
}

#[test]
fn new_does_no_io_and_init_lights_no_garbage() {
    fn check<C: Simulated>() {
        let sim = Sim::new(C::PART);
        sim.fill_ram(0xFF);
        let mut led = driver::<C>(&sim).with_brightness(Brightness::MIN);
        assert_eq!((sim.pin_calls(), sim.now_ns()), (0, 0));
        led.init().unwrap();
        assert!(
            sim.take_transactions()
                .iter()
                .all(|transaction| transaction.lit.is_empty())
        );
        assert_eq!((sim.is_display_on(), sim.brightness_level()), (true, 0));
        assert_eq!(sim.violations(), []);
    }
    for_all_chips!(check());
}

#[test]
fn brightness_before_init_lights_no_garbage() {
    fn check<C: Simulated>() {
        let sim = Sim::new(C::PART);
        let mut led = driver::<C>(&sim);
        led.set_brightness(Brightness::MIN).unwrap();
        assert!(
            sim.take_transactions()
                .iter()
                .all(|transaction| transaction.lit.is_empty())
        );
        assert_shows(&sim, &led);
    }
    for_all_chips!(check());
}

#[test]
fn a_warm_restart_never_blanks_the_display() {
    fn check<C: Simulated>() {
        let (sim, mut led) = started::<C>();
        scribble(led.frame_mut(), 0);
        led.flush().unwrap();
        let before = sim.lit();
        sim.take_transactions();

        // One LED differs, so no picture lies between the two.
        let mut led = driver::<C>(&sim);
        scribble(led.frame_mut(), 0);
        led.frame_mut().set_led(4, 1, true).unwrap();
        led.flush().unwrap();
        assert_shows(&sim, &led);
        assert_ne!(sim.lit(), before);
        for transaction in sim.take_transactions() {
            assert!(
                transaction.lit == before || transaction.lit == sim.lit(),
                "{transaction}"
            );
        }
    }
    for_all_chips!(check());
}

#[test]
fn refresh_undoes_an_unseen_reset() {
    fn check<C: Simulated>() {
        let (sim, mut led) = started::<C>();
        scribble(led.frame_mut(), 0);
        led.flush().unwrap();
        led.set_brightness(Brightness::new(2).unwrap()).unwrap();
        sim.reset();
        led.flush().unwrap();
        assert_eq!(sim.lit(), []);
        led.refresh().unwrap();
        assert_shows(&sim, &led);
        assert_eq!((sim.brightness_level(), sim.violations()), (2, vec![]));
    }
    for_all_chips!(check());
}

#[test]
fn a_display_that_is_off_stays_off() {
    fn check<C: Simulated>() {
        let (sim, mut led) = started::<C>();
        led.set_display_on(false).unwrap();
        led.frame_mut().set_led(2, 3, true).unwrap();
        led.flush().unwrap();
        led.set_brightness(Brightness::new(5).unwrap()).unwrap();
        led.refresh().unwrap();
        assert!(
            sim.take_transactions()
                .iter()
                .all(|transaction| transaction.lit.is_empty())
        );
        assert!(!led.is_display_on());

        led.set_display_on(true).unwrap();
        assert_eq!((sim.lit(), sim.brightness_level()), (vec![(2, 3)], 5));
    }
    for_all_chips!(check());
}

#[test]
fn each_level_is_one_control_byte_and_leaves_the_frame_for_flush() {
    let (sim, mut led) = started::<ET1640>();
    led.frame_mut().set_led(1, 1, true).unwrap();
    for (level, byte) in (0..).zip([0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8E, 0x8F]) {
        led.set_brightness(Brightness::new(level).unwrap()).unwrap();
        assert_eq!(sent(&sim), [[byte]]);
    }
    led.set_display_on(false).unwrap();
    led.flush().unwrap();
    assert_eq!(sent(&sim), [&[0x87][..], &[0x44], &[0xC0, 0x01]]);

    assert_eq!(Brightness::new(8), None);
    let steps = |from: Brightness| [from.dimmer().level(), from.brighter().level()];
    assert_eq!(
        [Brightness::MIN, Brightness::MAX].map(steps),
        [[0, 1], [6, 7]]
    );
    assert_eq!(
        (Brightness::MIN.level(), Brightness::default().level()),
        (0, 7)
    );
}

#[test]
fn with_brightness_on_a_running_driver_reaches_the_chip_at_the_next_flush() {
    let (sim, led) = started::<ET1616>();
    led.with_brightness(Brightness::MIN).flush().unwrap();
    assert_eq!(sim.brightness_level(), 0);
}

#[test]
fn the_same_picture_twice_moves_no_pin() {
    fn check<C: Simulated>() {
        let (sim, mut led) = started::<C>();
        scribble(led.frame_mut(), 1);
        led.flush().unwrap();
        let before = (sim.pin_calls(), sim.now_ns());
        led.frame_mut().clear();
        scribble(led.frame_mut(), 1);
        led.flush().unwrap();
        assert_eq!((sim.pin_calls(), sim.now_ns()), before);
    }
    for_all_chips!(check());
}

#[test]
fn flush_bridges_a_gap_of_one_byte_and_skips_a_longer_one() {
    let (sim, mut led) = started::<ET1629C>();
    for (address, byte) in [(0x01, 0x11), (0x03, 0x33), (0x06, 0x66), (0x0F, 0x7F)] {
        led.frame_mut().set_byte(address, byte).unwrap();
    }
    led.flush().unwrap();
    assert_eq!(
        sent(&sim),
        [
            &[0x40][..],
            &[0xC1, 0x11, 0x00, 0x33],
            &[0xC6, 0x66],
            &[0xCF, 0x7F]
        ]
    );
}

#[test]
fn the_et1616_gets_one_grid_in_each_transaction() {
    let (sim, mut led) = started::<ET1616>();
    led.frame_mut().set_grid(3, Segments::SEG1).unwrap();
    led.frame_mut().set_grid(4, Segments::SEG7).unwrap();
    led.flush().unwrap();
    assert_eq!(sent(&sim), [&[0x44][..], &[0xC4, 0x01], &[0xC6, 0x40]]);
}

#[test]
fn a_raw_command_is_sent_as_given_and_the_next_flush_restores_the_picture() {
    let (sim, mut led) = started::<ET1624<7>>();
    for (command, data) in [
        (0xC0, &[0x01; 16][..]),
        (0x00, &[]),
        (0x80, &[0x00]),
        (0x90, &[]),
    ] {
        led.send_raw(command, data).unwrap();
        assert_eq!(sent(&sim), [[&[command], data].concat()]);
        led.flush().unwrap();
        assert_eq!(sent(&sim).len(), 4);
        assert_shows(&sim, &led);
        assert!(led.is_display_on());
    }
}

#[test]
fn a_raw_control_byte_lasts() {
    // The way out for an ET1640 whose bit 3 really means off.
    let (sim, mut led) = started::<ET1640>();
    led.send_raw(0x85, &[]).unwrap();
    led.flush().unwrap();
    assert_eq!(sent(&sim), [[0x85]]);
    led.refresh().unwrap();
    assert_eq!(sent(&sim).last().unwrap(), &[0x85]);
    led.set_brightness(Brightness::MIN).unwrap();
    assert_eq!(sent(&sim), [[0x80]]);
    led.send_raw(0x8A, &[]).unwrap();
    assert_eq!((led.is_display_on(), led.brightness().level()), (true, 2));
}

#[test]
fn a_refused_raw_command_changes_nothing() {
    let (sim, mut led) = started::<ET1629C>();
    let calls = sim.pin_calls();
    for command in [0x48, 0x4A, 0x4C, 0x58, 0x7F] {
        assert_eq!(led.send_raw(command, &[]), Err(Error::TestMode));
    }
    assert_eq!(led.send_raw(0xC0, &[0; 17]), Err(Error::TooMuchData));
    led.flush().unwrap();
    assert_eq!(sim.pin_calls(), calls);
    for command in [0x08, 0x40, 0x88, 0xC8] {
        assert_eq!(led.send_raw(command, &[]), Ok(()));
    }
}

#[test]
fn a_borrowed_bus_serves_a_driver() {
    let sim = Sim::new(Part::ET1629C);
    let mut bus = ET1629C::bus(&sim, Timing::DEFAULT);
    let mut led = Driver::new(ET1629C, &mut bus);
    let key = et16xx::Key::new(ET1629C, 0, 2).unwrap();
    sim.press_key(key);
    led.frame_mut().fill();
    led.init().unwrap();
    assert!(led.read_keys().unwrap().is_pressed(key));
    assert_shows(&sim, &led);
    assert_eq!(sim.violations(), []);
}
