//! What every bus must do. To test a new bus, add a row here, and its bounds to `send`.

mod checks;
mod neighbours;
mod pins;
mod rig;
mod send;

use embedded_hal_bus::spi::ExclusiveDevice;
use et16xx::boards::tm1637::TIMING;
use et16xx::sim::{Delay, I2c, Rule, Spi};
use et16xx::*;

use self::pins::{Pin, Pins};
use self::rig::{Edges, Rig};

/// Each row is a bus, its chip, and the slowest board that its timing allows. `key` is held down
/// in every test, and `excused` has the rules that a fault may break on this bus.
macro_rules! suite {
    ($($(#[$cfg:meta])* $name:ident: $bus:ty {
        chip: $chip:ty, edges: $edges:ident, $(key: $key:expr,)? $(excused: $excused:expr,)?
        bus: $new:expr,
    })*) => {$(
        $(#[$cfg])*
        mod $name {
            use super::*;

            pub struct Row;

            impl Rig for Row {
                type Chip = $chip;
                type Bus = $bus;
                const EDGES: Edges = Edges::$edges;
                const BUS: fn(&Pins) -> $bus = $new;
                $(const EXCUSED: &[Rule] = &$excused;)?
                $(
                    fn key() -> Option<Key> {
                        Key::new(<$chip>::default(), $key.0, $key.1)
                    }

                    fn scan(led: &mut Driver<$chip, $bus>) -> Option<Keys> {
                        led.read_keys().ok()
                    }

                    async fn scan_async(led: &mut AsyncDriver<$chip, $bus>) -> Option<Keys> {
                        led.read_keys().await.ok()
                    }
                )?
            }

            suite!(@tests
                both_drivers_send_the_same_transactions
                a_write_without_limits_reaches_the_chip
                the_next_flush_recovers_from_a_fault_at_any_call
                the_next_flush_recovers_from_a_drop_at_any_poll
                a_new_driver_recovers_from_an_mcu_reset_at_any_call
            );
        }
    )*};
    (@tests $($test:ident)*) => {$(
        #[test]
        fn $test() {
            checks::$test::<Row>();
        }
    )*};
}

/// The owner of shared wires must outlive its buses.
fn leak<T>(owner: T) -> &'static T {
    Box::leak(Box::new(owner))
}

// The keys are those whose replies hold DIO low for longest.
suite! {
    three_wire: ThreeWire<Pin, Pin, Pin, Delay> {
        chip: ET6224R<5>, edges: SLOW_DIO, key: (2, 9),
        bus: |pins| ThreeWire::new(pins.stb(), pins.clk(), pins.dio(), pins.delay()),
    }
    shared_wires: SharedThreeWire<'static, Pin, Pin, Pin, Delay> {
        chip: ET1629C, edges: SLOW_DIO, key: (0, 8),
        bus: |pins| leak(SharedWires::new(pins.clk(), pins.dio(), pins.delay())).bus(pins.stb()),
    }
    #[cfg(feature = "critical-section")]
    critical_section_wires: CriticalSectionThreeWire<'static, Pin, Pin, Pin, Delay> {
        chip: TM1618<4>, edges: SLOW_DIO, key: (2, 5),
        bus: |pins| {
            leak(CriticalSectionWires::new(pins.clk(), pins.dio(), pins.delay())).bus(pins.stb())
        },
    }
    spi_wire: SpiWire<ExclusiveDevice<Spi, Pin, Delay>, Delay> {
        chip: ET6224R<7>, edges: FAST, key: (2, 9),
        // When a byte fails, the device raises chip select at once and skips our delay.
        excused: [Rule::ClockToStrobe],
        bus: |pins| {
            let device = ExclusiveDevice::new(pins.sim.spi(1_000), pins.stb(), pins.delay());
            SpiWire::new(device.unwrap(), pins.delay())
        },
    }
    two_wire: TwoWire<Pin, Pin, Delay> {
        chip: ET1640, edges: SLOW_DIO,
        bus: |pins| TwoWire::new(pins.clk(), pins.dio(), pins.delay()),
    }
    fast_ack_wire: AckWire<Pin, Pin, Delay> {
        chip: TM1651, edges: OPEN_DRAIN, key: (1, 7),
        bus: |pins| AckWire::new(pins.clk(), pins.dio(), pins.delay()),
    }
    open_drain_ack_wire: AckWire<Pin, Pin, Delay> {
        chip: TM1637, edges: OPEN_DRAIN_MODULE, key: (1, 8),
        bus: |pins| AckWire::new(pins.clk(), pins.dio(), pins.delay()).with_timing(TIMING),
    }
    ack_wire_with_push_pull_clk: AckWire<Pin, Pin, Delay> {
        chip: TM1637, edges: MODULE, key: (2, 8),
        bus: |pins| {
            let bus = AckWire::new(pins.clk(), pins.dio(), pins.delay());
            bus.with_push_pull_clk().with_timing(TIMING)
        },
    }
    push_pull_ack_wire: AckWire<Pin, PushPullDio<Pin>, Delay> {
        chip: TM1637, edges: MODULE,
        // Recovery raises DIO, and this bus cannot know that the chip holds it low.
        excused: [Rule::DioNotReleased],
        bus: |pins| {
            AckWire::push_pull(pins.clk(), pins.push_pull_dio(), pins.delay()).with_timing(TIMING)
        },
    }
    shared_ack_wire: SharedAckWire<'static, Pin, Pin, Delay> {
        chip: TM1637, edges: OPEN_DRAIN_MODULE, key: (1, 8),
        bus: |pins| {
            leak(SharedClock::new(pins.clk(), pins.delay()).with_timing(TIMING)).bus(pins.dio())
        },
    }
    shared_two_wire: SharedTwoWire<'static, Pin, Pin, Delay> {
        chip: ET1640, edges: OPEN_DRAIN,
        bus: |pins| leak(SharedClock::new(pins.clk(), pins.delay())).two_wire(pins.dio()),
    }
    shared_data_two_wire: SharedDataTwoWire<'static, Pin, Pin, Delay> {
        chip: ET1640, edges: SLOW_DIO,
        bus: |pins| leak(SharedData::new(pins.dio(), pins.delay())).two_wire(pins.clk()),
    }
    shared_i2c_wire: SharedI2cWire<'static, Pin, Pin, Delay> {
        chip: ET6226, edges: OPEN_DRAIN, key: (1, 1),
        // Recovery ends a byte with a 1. In a command, that is the read bit.
        excused: [Rule::UnknownCommand],
        bus: |pins| leak(SharedClock::new(pins.clk(), pins.delay())).i2c_wire(pins.dio()),
    }
    i2c_wire: I2cWire<I2c, Delay> {
        chip: TM1650, edges: OPEN_DRAIN, key: (1, 1),
        bus: |pins| I2cWire::new(pins.sim.i2c(), pins.delay()),
    }
    i2c_wire_on_pins: I2cWire<I2cPins<Pin, Pin>, Delay> {
        chip: TM1650, edges: OPEN_DRAIN, key: (1, 1),
        excused: [Rule::UnknownCommand],
        bus: |pins| I2cWire::on_pins(pins.clk(), pins.dio(), pins.delay()),
    }
}
