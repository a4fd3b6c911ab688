use embedded_hal::delay::DelayNs;
use et16xx::boards::led_and_key::{DIGITS, KEYS, LAMPS};
use et16xx::{BusFor, Driver, Error, KeyTracker, ReadBus, TM1638};

/// Counts on the digits, and lights the lamp above each pressed key. Only an error ends it.
pub fn run<B: BusFor<TM1638> + ReadBus>(
    bus: B,
    mut delay: impl DelayNs,
) -> Result<(), Error<B::Error>> {
    let mut led = Driver::new(TM1638, bus);
    let mut tracker = KeyTracker::for_keys(KEYS);
    let mut now_ms: u32 = 0;
    led.init()?;
    loop {
        tracker.update(led.read_keys()?, now_ms).for_each(drop);
        LAMPS.set_bits(led.frame_mut(), tracker.down_bits())?;
        DIGITS.print(led.frame_mut(), now_ms / 100)?;
        led.flush()?;
        delay.delay_ms(10);
        now_ms = now_ms.wrapping_add(10);
    }
}
