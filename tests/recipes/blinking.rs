use core::ops::Range;
use et16xx::{Clock, Digits, Driver, ET6224R, Error, KeyTracker, ReadBus};

type Led<B> = Driver<ET6224R<7>, B>;
const TIME: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]).with_colon(1, 2, 9);

include!("any_chip/blinking.rs");

const UP: et16xx::Key = et16xx::Key::at(ET6224R::<7>, 1, 2);

fn start() -> (crate::Rig, Led<et16xx::sim::ThreeWireBus>) {
    crate::Rig::new()
}

mod on_an_et6226 {
    use core::ops::Range;
    use et16xx::{Clock, Digits, Driver, ET6226, Error, Key, KeyTracker, ReadBus};

    type Led<B> = Driver<ET6226, B>;
    const TIME: Digits<ET6226, 4> =
        Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7]).with_colon(1, 2, 8);
    const UP: Key = Key::at(ET6226, 7, 4);

    include!("any_chip/blinking.rs");

    fn start() -> (crate::Rig, Led<crate::I2cBus>) {
        crate::Rig::with_et6226()
    }
}
