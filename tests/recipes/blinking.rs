use core::ops::Range;
use et16xx::{Clock, Digits, Driver, ET6224R, Error, KeyTracker, ReadBus};

type Led<B> = Driver<ET6224R<7>, B>;
const TIME: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]).with_colon(1, 2, 9);

include!("any_chip/blinking.rs");

const UP: et16xx::Key = et16xx::Key::at(ET6224R::<7>, 1, 2);

fn start() -> (crate::Rig, Led<et16xx::sim::ThreeWireBus>) {
    crate::Rig::new()
}
