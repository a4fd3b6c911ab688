//! Futures dropped on an SPI peripheral whose FIFO goes on shifting.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::spi::{ErrorType, Operation, SpiBus as _, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use et16xx::sim::{Delay, Part, Pin, Sim, Spi};
use et16xx::{AsyncDriver, ET6224R, SpiWire};

use crate::driver::asynchronous::{finish, poll};
use crate::keys::scans::et6224r;
use crate::support::*;

type Exclusive = ExclusiveDevice<Spi, Pin, Delay>;

/// embedded-hal-bus leaves chip select low on a drop. With a pin, this raises it, as the devices of
/// embassy-embedded-hal do.
struct Device(Exclusive, Option<Pin>);

struct Raise<'a>(&'a mut Option<Pin>);

impl Drop for Raise<'_> {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|stb| stb.set_high().unwrap());
    }
}

impl ErrorType for Device {
    type Error = <Exclusive as ErrorType>::Error;
}

impl SpiDevice for Device {
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        let _raise = Raise(&mut self.1);
        self.0.transaction(operations).await
    }
}

type Wire = SpiWire<Device, Delay>;

#[test]
fn the_simulated_fifo_sends_what_it_holds_after_a_drop() {
    let sim = Sim::new(Part::ET1629C);
    let mut spi = sim.spi(2_000).lsb_first().with_fifo(8);
    let bytes = Vec::from_iter([0xC0].into_iter().chain(1..=16));
    sim.stb().set_low().unwrap();
    // The second byte has begun.
    assert_eq!(poll(20, spi.write(&bytes)), None);
    assert_eq!(sim.now_ns(), 19_000);
    sim.delay().delay_ms(1);
    sim.stb().set_high().unwrap();
    assert_eq!(sent(&sim), [&bytes[..10]]);
}

/// Drops a flush and a key scan at each of their await points, and goes on at once.
fn drop_everywhere(period_ns: u32, settings: fn(Wire) -> Wire) {
    for raises in [false, true] {
        for polls in 0.. {
            let sim = board(Part::ET6224R, 0, 1_000);
            let spi = sim.spi(period_ns).with_fifo(8);
            let device = ExclusiveDevice::new(spi, sim.stb(), sim.delay()).unwrap();
            let bus = SpiWire::new(Device(device, raises.then(|| sim.stb())), sim.delay());
            let mut led = AsyncDriver::new(ET6224R::<7>, settings(bus));
            finish(led.init(&mut sim.delay())).unwrap();
            sim.press_key(et6224r(2, 9));
            scribble(led.frame_mut(), 0);
            let outcome = poll(polls, async {
                led.flush().await.unwrap();
                led.read_keys().await.unwrap()
            });

            scribble(led.frame_mut(), 1);
            finish(led.flush()).unwrap();
            let keys = finish(led.read_keys()).unwrap();
            assert_eq!(sim.violations(), [], "after {polls} polls, {raises}");
            assert_eq!(sim.lit(), lit_in(led.frame()));
            assert!(keys.pressed().eq([et6224r(2, 9)]));
            if outcome.is_some() {
                // Sixteen edges for each of 22 bytes.
                assert!(polls > 300, "{polls}");
                break;
            }
        }
    }
}

#[test]
fn no_drop_point_breaks_the_protocol_at_500_khz() {
    drop_everywhere(2_000, |bus| bus);
}

#[test]
fn nor_at_the_slowest_clock_that_need_not_be_stated() {
    drop_everywhere(10_000, Wire::without_delay_operations);
}

#[test]
fn nor_at_a_stated_clock() {
    drop_everywhere(250_000, |bus| bus.with_clock_hz(4_000));
    drop_everywhere(1_000, |bus| bus.with_clock_hz(1_000_000));
}

#[test]
fn only_a_drop_waits() {
    let time = |hz: u32| {
        let sim = Sim::new(Part::ET6224R);
        let bus = crate::bus::spi::spi_bus(&sim, sim.spi(2_000).with_fifo(8));
        finish(AsyncDriver::new(ET6224R::<7>, bus.with_clock_hz(hz)).flush()).unwrap();
        sim.now_ns()
    };
    assert_eq!(time(0), time(500_000));
}
