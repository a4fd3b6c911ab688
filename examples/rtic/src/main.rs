//! Two chips on one CLK and DIO, in two RTIC tasks on an STM32F411: an ET1616 counts seconds, and an
//! ET6224R counts the presses of K1/KS1 at a higher priority.
//!
//! The chips run on 3.3 V. Their STBs are on PB12 and PB13, CLK is on PB14 and DIO on PB15, with
//! 4.7 kΩ from DIO and each STB to 3.3 V. `cargo run --release` needs `probe-rs`.

#![no_std]
#![no_main]

use cortex_m::peripheral::DWT;
use et16xx::{
    CounterDelay, CriticalSectionThreeWire, CriticalSectionWires, Digits, Driver, ET1616, ET6224R,
    Key, KeyEvent, KeyTracker, Timing,
};
use panic_halt as _;
use rtic_monotonics::systick::prelude::*;
use stm32f4xx_hal::gpio::{GpioExt, OpenDrain, Output, PB12, PB13, PB14, PB15, PinState};
use stm32f4xx_hal::rcc::{Config, RccExt};
use stm32f4xx_hal::time::Hertz;

systick_monotonic!(Mono, 1_000);

type Wires = CriticalSectionWires<PB14<Output>, PB15<Output<OpenDrain>>, CounterDelay>;
type Bus<STB> =
    CriticalSectionThreeWire<'static, STB, PB14<Output>, PB15<Output<OpenDrain>>, CounterDelay>;

/// The rise of 4.7 kΩ with 130 pF.
const TIMING: Timing = Timing::FASTEST.with_dio_rise_ns(1_000);
const SECONDS: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
const COUNT: Key = Key::at(ET6224R::<7>, 1, 1);
const PRESSES: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);

#[rtic::app(device = stm32f4xx_hal::pac, dispatchers = [USART1, USART2])]
mod app {
    use super::*;

    #[shared]
    struct Shared {}

    #[local]
    struct Local {
        clock: Driver<ET1616, Bus<PB12<Output>>>,
        keypad: Driver<ET6224R<7>, Bus<PB13<Output>>>,
    }

    #[init(local = [wires: Option<Wires> = None])]
    fn init(mut cx: init::Context) -> (Shared, Local) {
        let mut rcc = cx.device.RCC.freeze(Config::hsi().sysclk(Hertz::MHz(84)));
        let hz = rcc.clocks.hclk().raw();
        cx.core.DCB.enable_trace();
        cx.core.DWT.enable_cycle_counter();
        Mono::start(cx.core.SYST, hz);

        let pins = cx.device.GPIOB.split(&mut rcc);
        let stb_1 = pins.pb12.into_push_pull_output_in_state(PinState::High);
        let stb_2 = pins.pb13.into_push_pull_output_in_state(PinState::High);
        let wires = Wires::new(
            pins.pb14.into_push_pull_output_in_state(PinState::High),
            pins.pb15.into_open_drain_output_in_state(PinState::High),
            CounterDelay::new(hz, DWT::cycle_count),
        );
        let wires = cx.local.wires.insert(wires.with_timing(TIMING));
        let mut clock = Driver::new(ET1616, wires.bus(stb_1));
        let keypad = Driver::new(ET6224R::<7>, wires.bus(stb_2));
        // One power-on wait serves both chips, and a first flush sends everything.
        let _ = clock.init();

        let _ = (count_seconds::spawn(), count_presses::spawn());
        (Shared {}, Local { clock, keypad })
    }

    #[task(priority = 1, local = [clock])]
    async fn count_seconds(cx: count_seconds::Context) {
        let led = cx.local.clock;
        for seconds in (0..10_000_u16).cycle() {
            if SECONDS.print(led.frame_mut(), seconds).is_ok() {
                let _ = led.flush();
            }
            Mono::delay(1.secs()).await;
        }
    }

    #[task(priority = 2, local = [keypad])]
    async fn count_presses(cx: count_presses::Context) {
        let (led, mut tracker, mut presses) =
            (cx.local.keypad, KeyTracker::for_keys([COUNT]), 0_u8);
        loop {
            // If this task has preempted the other's transaction, these calls give `Busy`. The next
            // round makes up for it.
            if let Ok(keys) = led.read_keys() {
                for event in tracker.update(keys, Mono::now().as_ticks()) {
                    presses = presses.wrapping_add(matches!(event, KeyEvent::Press(_)).into());
                }
            }
            if PRESSES.print(led.frame_mut(), presses).is_ok() {
                let _ = led.flush();
            }
            Mono::delay(10.millis()).await;
        }
    }
}
