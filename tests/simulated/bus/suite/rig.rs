//! A chip on one kind of bus, with either driver.

use embedded_hal::delay::DelayNs;
use et16xx::sim::{Rule, Sim};
use et16xx::{AsyncBusFor, AsyncDriver, Brightness, BusFor, Driver, Frame, Key, Keys, TM1650};

use super::pins::Pins;
use crate::bus::uneven_edges::{PIN_NS, PULL_UP_NS};
use crate::driver::asynchronous::finish;
use crate::support::*;

/// How long the lines take to rise and to fall.
pub struct Edges {
    clk_rise_ns: u32,
    dio_rise_ns: u32,
    fall_ns: u32,
}

impl Edges {
    pub const FAST: Self = Self::new(0, 0, 0);
    pub const SLOW_DIO: Self = Self::new(0, 1_850, 0);
    pub const OPEN_DRAIN: Self = Self::new(1_850, 1_850, 115);
    /// 10 nF on both lines, and a push-pull CLK.
    pub const MODULE: Self = Self::new(PIN_NS, PULL_UP_NS, PIN_NS);
    pub const OPEN_DRAIN_MODULE: Self = Self::new(PULL_UP_NS, PULL_UP_NS, PIN_NS);

    const fn new(clk_rise_ns: u32, dio_rise_ns: u32, fall_ns: u32) -> Self {
        Self {
            clk_rise_ns,
            dio_rise_ns,
            fall_ns,
        }
    }
}

pub trait Rig {
    type Chip: Simulated;
    type Bus: BusFor<Self::Chip> + AsyncBusFor<Self::Chip>;
    const EDGES: Edges;
    const BUS: fn(&Pins) -> Self::Bus;
    const EXCUSED: &[Rule] = &[];

    fn key() -> Option<Key> {
        None
    }

    fn scan(_: &mut Driver<Self::Chip, Self::Bus>) -> Option<Keys> {
        unreachable!("this bus reads no keys")
    }

    async fn scan_async(_: &mut AsyncDriver<Self::Chip, Self::Bus>) -> Option<Keys> {
        unreachable!("this bus reads no keys")
    }

    /// A chip that has just been powered on.
    fn sim() -> Sim {
        let sim = board(Self::Chip::PART, Self::EDGES.dio_rise_ns, 1_000).without_waveform();
        sim.set_clk_rise_ns(Self::EDGES.clk_rise_ns);
        sim.set_clk_fall_ns(Self::EDGES.fall_ns);
        sim.set_dio_fall_ns(Self::EDGES.fall_ns);
        sim
    }

    /// The command that writes the first digit.
    fn first_digit() -> u8 {
        let is_tm1650 = Self::Chip::PART == TM1650::PART;
        if is_tm1650 { 0x68 } else { 0xC0 }
    }

    /// Every call that uses the bus.
    fn calls() -> impl Iterator<Item = Call> {
        use Call::*;
        let scan = Self::key().map(|_| Scan);
        [Flush, Dim, TurnOff, Raw, Init].into_iter().chain(scan)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Init,
    Flush,
    Dim,
    TurnOff,
    /// A raw write to the first digit.
    Raw,
    Scan,
}

enum Either<R: Rig> {
    Blocking(Driver<R::Chip, R::Bus>),
    Async(AsyncDriver<R::Chip, R::Bus>),
}

/// Runs the same code on whichever driver it is.
macro_rules! on_either {
    ($either:expr, $led:ident => $code:expr) => {
        match $either {
            Either::Blocking($led) => $code,
            Either::Async($led) => $code,
        }
    };
}

pub struct Panel<R: Rig> {
    led: Either<R>,
    sim: Sim,
}

impl<R: Rig> Panel<R> {
    pub fn new(pins: &Pins, bus: R::Bus, is_async: bool) -> Self {
        let led = match is_async {
            false => Either::Blocking(Driver::new(R::Chip::default(), bus)),
            true => Either::Async(AsyncDriver::new(R::Chip::default(), bus)),
        };
        R::key().into_iter().for_each(|key| pins.sim.press_key(key));
        let sim = pins.sim.clone();
        Self { led, sim }
    }

    /// A panel after `init`, with a change for the next flush.
    pub fn started(pins: &Pins, bus: R::Bus, is_async: bool) -> Self {
        let mut panel = Self::new(pins, bus, is_async);
        assert!(finish(panel.call(Call::Init)));
        panel.draw_a_little();
        panel
    }

    /// Changes two bytes. If a fault clears the top bit of the address command C8, a chip with
    /// that address gets test mode.
    pub fn draw_a_little(&mut self) {
        let frame = self.frame_mut();
        frame.set_byte(2, 0x15).unwrap();
        (frame.set_byte(8, 0x0A).or(frame.set_byte(0, 0x0A))).unwrap();
    }

    pub fn frame_mut(&mut self) -> &mut Frame<R::Chip> {
        on_either!(&mut self.led, led => led.frame_mut())
    }

    /// Returns whether the call succeeded.
    pub async fn call(&mut self, call: Call) -> bool {
        let first_digit = R::first_digit();
        let is_right = |keys: Keys| assert!(keys.pressed().eq(R::key()), "{keys:?}");
        match &mut self.led {
            Either::Blocking(led) => match call {
                Call::Init => led.init().is_ok(),
                Call::Flush => led.flush().is_ok(),
                Call::Dim => led.set_brightness(Brightness::MIN).is_ok(),
                Call::TurnOff => led.set_display_on(false).is_ok(),
                Call::Raw => led.send_raw(first_digit, &[0x1F]).is_ok(),
                Call::Scan => R::scan(led).map(is_right).is_some(),
            },
            Either::Async(led) => match call {
                Call::Init => led.init(&mut self.sim.delay()).await.is_ok(),
                Call::Flush => led.flush().await.is_ok(),
                Call::Dim => led.set_brightness(Brightness::MIN).await.is_ok(),
                Call::TurnOff => led.set_display_on(false).await.is_ok(),
                Call::Raw => led.send_raw(first_digit, &[0x1F]).await.is_ok(),
                Call::Scan => R::scan_async(led).await.map(is_right).is_some(),
            },
        }
    }

    /// One flush must give the right picture and settings, and the key must be read.
    ///
    /// The picture goes back to that of `init` but for one LED. A driver that trusted its record of
    /// the chip would send too little.
    pub fn assert_recovers(&mut self, case: &dyn std::fmt::Debug) {
        self.frame_mut().clear();
        self.frame_mut().set_led(4, 2, true).unwrap();
        on_either!(&mut self.led, led => led.queue_display_on(true));
        assert!(finish(self.call(Call::Flush)), "{case:?}");
        let (sim, level) = (
            &self.sim,
            on_either!(&self.led, led => led.brightness().level()),
        );
        assert_eq!(
            (sim.lit(), sim.brightness_level(), sim.grids()),
            (vec![(4, 2)], level, <R::Chip as et16xx::Chip>::GRIDS),
            "{case:?}"
        );

        let earlier = sim.violations();
        // A TM1650 needs this long to see a key.
        sim.delay().delay_ms(81);
        assert!(
            R::key().is_none() || finish(self.call(Call::Scan)),
            "{case:?}"
        );
        assert_eq!(self.sim.violations(), earlier, "{case:?}");
    }
}
