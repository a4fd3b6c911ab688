//! A generic task on a bus that owns its pins must be `Send`, whatever the pins' errors are.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use et16xx::sim::{Part, Sim};
use et16xx::*;

use crate::driver::asynchronous::finish;

/// A test for each bus. The compiler checks `task` for all types that meet its bounds.
macro_rules! tasks {
    ($($test:ident: $chip:ident, $address:literal, $bus:ty, $new:expr $(, $read_keys:ident)?;)*) => {$(
        #[test]
        fn $test() {
            fn task<C: OutputPin + Send, D: OutputPin + InputPin + Send, T: DelayNs + Send>(
                mut led: AsyncDriver<$chip, $bus>,
                mut timer: sim::Delay,
            ) -> impl Future<Output = bool> + Send {
                async move {
                    let mut works = led.init(&mut timer).await.is_ok();
                    works &= led.send_raw($address, &[0]).await.is_ok();
                    works &= led.set_brightness(Brightness::MIN).await.is_ok();
                    works &= led.set_display_on(true).await.is_ok();
                    works &= led.refresh().await.is_ok();
                    works &= led.flush().await.is_ok();
                    $(works &= led.$read_keys().await.is_ok();)?
                    works
                }
            }
            let sim = Sim::new(Part::$chip);
            let new: fn(&Sim) -> _ = $new;
            assert!(finish(task(AsyncDriver::new($chip, new(&sim)), sim.delay())));
        }
    )*};
}

tasks! {
    three_wire: ET1629C, 0xC0, ThreeWire<C, C, D, T>, Sim::three_wire, read_keys;
    two_wire: ET1640, 0xC0, TwoWire<C, D, T>, Sim::two_wire;
    ack_wire: TM1637, 0xC0, AckWire<C, D, T>, Sim::ack_wire, read_keys;
    push_pull_ack_wire: TM1637, 0xC0, AckWire<C, PushPullDio<D>, T>,
        |sim| AckWire::push_pull(sim.clk(), sim.push_pull_dio(), sim.delay());
    i2c_wire_on_pins: TM1650, 0x68, I2cWire<I2cPins<C, D>, T>,
        |sim| I2cWire::on_pins(sim.clk(), sim.dio(), sim.delay()), read_keys;
}
