//! The SPI bus, through `embedded-hal-bus` into the simulated chip.

use embedded_hal_bus::spi::{DeviceError, ExclusiveDevice};
use et16xx::sim::{Delay, Fault, Part, Pin, Rule, Sim, Spi};
use et16xx::{Bus, BusFor, Driver, ET1629C, ET6224R, Error, SpiError, SpiWire, Timing};

use crate::keys::scans::et6224r;
use crate::support::*;

pub type SpiBus = SpiWire<ExclusiveDevice<Spi, Pin, Delay>, Delay>;

pub fn spi_bus(sim: &Sim, peripheral: Spi) -> SpiBus {
    SpiWire::new(
        ExclusiveDevice::new(peripheral, sim.stb(), sim.delay()).unwrap(),
        sim.delay(),
    )
}

#[test]
fn spi_sends_what_bit_banging_sends_and_keeps_the_times() {
    fn check<C: Simulated>(timing: Timing, early_delay_ns: u32)
    where
        SpiBus: BusFor<C>,
    {
        fn run<C: Simulated>(sim: &Sim, bus: impl BusFor<C>) -> Vec<Vec<u8>> {
            let mut led = Driver::new(C::default(), bus);
            led.init().unwrap();
            scribble(led.frame_mut(), 0);
            led.flush().unwrap();
            assert_shows(sim, &led);
            assert_eq!(sim.violations(), []);
            sent(sim)
        }
        let [banged, msb, lsb] = [(); 3].map(|()| board(C::PART, 0, early_delay_ns));
        let expected = run::<C>(&banged, C::bus(&banged, timing));
        assert_eq!(
            run::<C>(&msb, spi_bus(&msb, msb.spi(1_000)).with_timing(timing)),
            expected
        );
        // Only Etek's chips take more than 1 MHz.
        let is_etek = C::PART.to_string().starts_with("ET");
        let bus = spi_bus(&lsb, lsb.spi(if is_etek { 800 } else { 1_000 }).lsb_first())
            .lsb_first()
            .with_timing(timing);
        assert_eq!(run::<C>(&lsb, bus), expected);
    }
    for_three_wire_chips!(check(Timing::DEFAULT, 1_000));
    for_three_wire_chips!(check(Timing::FASTEST, 0));
}

#[test]
fn keys_are_read_on_full_and_half_duplex_wiring() {
    let wirings: [fn(&Sim) -> SpiBus; 2] = [
        |sim| spi_bus(sim, sim.spi(1_000)),
        |sim| spi_bus(sim, sim.spi(1_000).half_duplex()).half_duplex(),
    ];
    for wiring in wirings {
        // The rise of 1 kΩ with Etek's 115 pF.
        let sim = board(Part::ET6224R, 185, 1_000);
        let mut led = Driver::new(ET6224R::<7>, wiring(&sim));
        led.init().unwrap();
        sim.press_key(et6224r(2, 3));
        assert_eq!(
            Vec::from_iter(led.read_keys().unwrap().pressed()),
            [et6224r(2, 3)]
        );
        sim.set_connected(false);
        assert_eq!(led.read_keys(), Err(Error::NoChip));
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn a_plain_read_on_full_duplex_wiring_is_caught() {
    let sim = Sim::new(Part::ET1629C);
    let mut led = Driver::new(ET1629C, spi_bus(&sim, sim.spi(1_000)).half_duplex());
    led.init().unwrap();
    led.read_keys().unwrap();
    assert_eq!(broken(&sim), [Rule::DioNotReleased]);
}

#[test]
fn after_a_failure_anywhere_the_next_flush_puts_everything_right() {
    // Two transactions with two chip select calls each, and 18 bytes.
    for call in 0..22 {
        let sim = Sim::new(Part::ET1629C);
        let mut led = Driver::new(ET1629C, spi_bus(&sim, sim.spi(1_000)));
        led.init().unwrap();
        scribble(led.frame_mut(), 0);
        sim.fail_pin_call(call);
        let Err(Error::Bus(SpiError::Device(cause))) = led.flush() else {
            panic!("call {call}")
        };
        assert!(matches!(
            cause,
            DeviceError::Cs(Fault) | DeviceError::Spi(Fault)
        ));
        // When a byte fails, the device raises chip select at once and skips our delay.
        let by_the_device = broken(&sim);
        assert!(matches!(by_the_device[..], [] | [Rule::ClockToStrobe]));
        led.flush().unwrap();
        assert_shows(&sim, &led);
        assert_eq!(broken(&sim), by_the_device);
    }
}

#[test]
fn the_bus_refuses_more_data_than_any_chip_takes() {
    let sim = Sim::new(Part::ET1629C);
    let mut bus = spi_bus(&sim, sim.spi(1_000));
    let calls = sim.pin_calls();
    assert_eq!(bus.write(0xC0, &[0; 17]), Err(SpiError::TooMuchData));
    assert_eq!(sim.pin_calls(), calls);
}

#[test]
fn a_slow_clock_keeps_the_times_without_delay_operations() {
    let broken_at = |period_ns: u32, reads_keys: bool| {
        let sim = Sim::new(Part::ET6224R);
        // This device panics on any `Operation::DelayNs`.
        let device = ExclusiveDevice::new_no_delay(sim.spi(period_ns), sim.stb()).unwrap();
        let bus = SpiWire::new(device, sim.delay()).without_delay_operations();
        let mut led = Driver::new(ET6224R::<7>, bus);
        scribble(led.frame_mut(), 0);
        led.init().unwrap();
        assert_shows(&sim, &led);
        if reads_keys {
            sim.press_key(et6224r(2, 3));
            assert!(led.read_keys().unwrap().pressed().eq([et6224r(2, 3)]));
        }
        broken(&sim).first().copied()
    };
    // 500 kHz and 250 kHz, and a little more than each.
    assert_eq!(broken_at(2_000, false), None);
    assert_eq!(broken_at(1_998, false), Some(Rule::ClockToStrobe));
    assert_eq!(broken_at(4_000, true), None);
    assert_eq!(broken_at(3_998, true), Some(Rule::KeyWait));
}
