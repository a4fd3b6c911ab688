//! The async driver: the blocking one's transactions, and where it yields.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_hal_bus::spi::ExclusiveDevice;
use et16xx::sim::{Part, Sim};
use et16xx::{
    AsyncBus, AsyncBusFor, AsyncDriver, Brightness, Driver, ET1640, ET6224R, Error, SpiWire,
};

use crate::bus::spi::spi_bus;
use crate::keys::scans::et6224r;
use crate::support::*;

/// Polls a future at most `polls` times, and drops it.
pub fn poll<T>(polls: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    (0..polls).find_map(|_| {
        match future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(output) => Some(output),
            Poll::Pending => None,
        }
    })
}

pub fn finish<T>(future: impl Future<Output = T>) -> T {
    poll(1_000, future).unwrap()
}

/// One script for both drivers, which also shows that their methods have the same names.
macro_rules! script {
    ($led:ident, $run:path) => {{
        let [control, write] = raw_commands(C::PART);
        scribble($led.frame_mut(), 0);
        $run($led.flush()).unwrap();
        $run($led.flush()).unwrap();
        $run($led.set_brightness(Brightness::new(3).unwrap())).unwrap();
        $led.frame_mut().set_led(1, 1, true).unwrap();
        $run($led.set_display_on(false)).unwrap();
        assert!(!$led.is_display_on());
        $run($led.flush()).unwrap();
        $run($led.send_raw(control[0], &control[1..])).unwrap();
        $run($led.flush()).unwrap();
        $run($led.send_raw(write[0], &write[1..])).unwrap();
        $run($led.flush()).unwrap();
        match (C::PART, $run($led.send_raw(0x48, &[]))) {
            (Part::TM1650, refusal) => assert!(matches!(refusal, Err(Error::NoSuchCommand))),
            (_, refusal) => assert!(matches!(refusal, Err(Error::TestMode))),
        }
        $run($led.refresh()).unwrap();
        // Only on a TM1650 does the driver keep its own settings after a raw control command.
        let settings = if C::PART == Part::TM1650 {
            (false, 3)
        } else {
            (true, 2)
        };
        assert_eq!(($led.is_display_on(), $led.brightness().level()), settings);
        $run($led.set_display_on(true)).unwrap();
        lit_in($led.frame())
    }};
}

fn same_transactions<C: Simulated>(sim: &Sim, bus: impl AsyncBusFor<C>) {
    let reference = Sim::new(C::PART);
    let mut blocking = driver::<C>(&reference).with_brightness(Brightness::MIN);
    blocking.init().unwrap();
    let picture = script!(blocking, std::convert::identity);

    let mut led = AsyncDriver::new(C::default(), bus).with_brightness(Brightness::MIN);
    finish(led.init(&mut sim.delay())).unwrap();
    assert_eq!(script!(led, finish), picture);
    assert_eq!(sent(sim), sent(&reference));
    assert_eq!((sim.lit(), sim.violations()), (picture, vec![]));
}

#[test]
fn both_drivers_make_the_same_transactions_on_every_chip() {
    fn check<C: Simulated<Bus: AsyncBusFor<C>>>() {
        let sim = board(C::PART, 1_850, 1_000);
        same_transactions::<C>(&sim, C::bus(&sim, Default::default()));
    }
    for_all_chips!(check());
}

#[test]
fn both_drivers_read_the_same_keys() {
    fn check(sim: &Sim, bus: impl AsyncBusFor<ET6224R<7>> + et16xx::AsyncReadBus) {
        let mut led = AsyncDriver::new(ET6224R::<7>, bus);
        finish(led.init(&mut sim.delay())).unwrap();
        sim.take_transactions();
        sim.press_key(et6224r(2, 9));
        let keys = finish(led.read_keys()).unwrap();
        finish(led.flush()).unwrap();
        assert_eq!(Vec::from_iter(keys.pressed()), [et6224r(2, 9)]);
        assert_eq!(
            Ok(keys),
            Driver::new(ET6224R::<7>, sim.three_wire()).read_keys()
        );
        assert_eq!(sent(sim), [[0x42], [0x42]]);
        sim.set_connected(false);
        assert!(matches!(finish(led.read_keys()), Err(Error::NoChip)));
        assert_eq!(sim.violations(), []);
    }
    let [banged, full, half] = [(); 3].map(|()| Sim::new(Part::ET6224R));
    check(&banged, &mut banged.three_wire());
    check(&full, spi_bus(&full, full.spi(1_000)));
    check(
        &half,
        spi_bus(&half, half.spi(1_000).half_duplex()).half_duplex(),
    );
}

#[test]
fn bit_banging_awaits_the_power_on_wait_and_nothing_else() {
    // A tick of a 1 kHz timer.
    let sim = board(Part::ET1640, 0, 1_000_000);
    let timing = et16xx::Timing::FASTEST.with_early_delay_ns(1_000_000);
    let mut led = AsyncDriver::new(ET1640, sim.two_wire().with_timing(timing));
    assert_eq!(poll(1, led.init(&mut sim.delay())), None);
    assert_eq!(sim.pin_calls(), 0);
    assert_eq!(poll(2, led.init(&mut sim.delay())), Some(Ok(())));
    assert!((200_000_000..201_000_000).contains(&sim.take_transactions()[0].start_ns));
    led.frame_mut().fill();
    assert_eq!(poll(1, led.flush()), Some(Ok(())));
    assert_eq!(poll(1, led.release().write(0x40, &[])), Some(Ok(())));
}

#[test]
fn async_spi_can_do_without_delay_operations_too() {
    let sim = Sim::new(Part::ET6224R);
    let device = ExclusiveDevice::new_no_delay(sim.spi(4_000), sim.stb()).unwrap();
    let mut bus = SpiWire::new(device, sim.delay()).without_delay_operations();
    same_transactions::<ET6224R<7>>(&sim, &mut bus);
    sim.press_key(et6224r(2, 9));
    let keys = finish(AsyncDriver::new(ET6224R::<7>, bus).read_keys()).unwrap();
    assert!(keys.pressed().eq([et6224r(2, 9)]));
    assert_eq!(sim.violations(), []);
}
