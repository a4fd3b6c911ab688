//! Shows a text on an ET6224R from Linux, as on a Raspberry Pi, and prints what its keys do.
//!
//!     cargo run --release -- /dev/gpiochip0 "21.5°"
//!
//! The chip runs on 3.3 V. STB is on line 17, CLK on 27 and DIO on 22, with 4.7 kΩ from DIO to 3.3 V.

use std::error::Error;
use std::thread::sleep;
use std::time::{Duration, Instant};

use et16xx::{CounterDelay, Digits, Driver, ET6224R, Key, KeyTracker, ThreeWire};
use linux_embedded_hal::CdevPin;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};

const PANEL: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
const UP: Key = Key::at(ET6224R::<7>, 1, 1);
const DOWN: Key = Key::at(ET6224R::<7>, 1, 2);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, device, text] = &arguments[..] else {
        return Err("usage: et16xx-linux GPIO_DEVICE TEXT".into());
    };
    let mut gpio = Chip::new(device).map_err(|error| format!("{device}: {error}"))?;
    let mut output = |line: u32, flags: LineRequestFlags| {
        let flags = flags | LineRequestFlags::OUTPUT;
        CdevPin::new(gpio.get_line(line)?.request(flags, 1, "et16xx")?)
    };

    // The HAL's own delay sleeps, which is far too slow for a bit.
    let start = Instant::now();
    let bus = ThreeWire::new(
        output(17, LineRequestFlags::empty())?,
        output(27, LineRequestFlags::empty())?,
        output(22, LineRequestFlags::OPEN_DRAIN)?,
        CounterDelay::new(1_000_000_000, move || start.elapsed().as_nanos() as u32),
    );
    let mut led = Driver::new(ET6224R::<7>, bus);
    PANEL.print(led.frame_mut(), text)?;
    led.init()?;

    let mut tracker = KeyTracker::for_keys([UP, DOWN]);
    loop {
        for event in tracker.update(led.read_keys()?, start.elapsed().as_millis() as u32) {
            println!("{event:?}");
        }
        sleep(Duration::from_millis(10));
    }
}
