//! Simulated TM1637 modules, with 10 kΩ and 10 nF on their lines.

use embedded_hal::delay::DelayNs;
use et16xx::boards::tm1637::{DOT_DIGITS, TIMING};
use et16xx::sim::{Part, Pin, Sim};
use et16xx::{AckWire, AsyncBus, AsyncDriver, PushPullDio, SharedAckWire, SharedClock, TM1637};

use crate::executor::{Delay, leak};

pub type Module = AsyncDriver<TM1637, SharedAckWire<'static, Pin, Pin, Delay>>;

/// Modules on one CLK, after their power-on time.
pub fn sims<const N: usize>() -> [Sim; N] {
    let first = Sim::new(Part::TM1637).without_waveform();
    first.set_dio_rise_ns(161_000);
    let sims = std::array::from_fn(|index| match index {
        0 => first.clone(),
        _ => first.add_chip_with_own_dio(Part::TM1637),
    });
    first.delay().delay_ms(201);
    sims
}

pub fn on_one_clock<const N: usize>(sims: &[Sim; N]) -> [Module; N] {
    let clock = SharedClock::new(sims[0].clk(), Delay(sims[0].clone()));
    let clock = leak(clock.with_push_pull_clk().with_timing(TIMING));
    sims.each_ref()
        .map(|sim| AsyncDriver::new(TM1637, clock.bus(sim.dio())))
}

pub fn draw(led: &mut AsyncDriver<TM1637, impl AsyncBus>, number: usize) {
    DOT_DIGITS.print(led.frame_mut(), number).unwrap();
}

pub fn shown(sim: &Sim) -> Option<usize> {
    sim.text(&DOT_DIGITS).trim().parse().ok()
}

pub fn open_drain(sim: &Sim) -> AckWire<Pin, Pin, Delay> {
    AckWire::new(sim.clk(), sim.dio(), Delay(sim.clone())).with_timing(TIMING)
}

pub fn push_pull_clk(sim: &Sim) -> AckWire<Pin, Pin, Delay> {
    open_drain(sim).with_push_pull_clk()
}

pub fn push_pull(sim: &Sim) -> AckWire<Pin, PushPullDio<Pin>, Delay> {
    AckWire::push_pull(sim.clk(), sim.push_pull_dio(), Delay(sim.clone())).with_timing(TIMING)
}
