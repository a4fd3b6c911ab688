use et16xx::sim::ThreeWireBus;
use et16xx::{Digits, Driver, ET1624, ET6224R};

const PANEL: Digits<ET6224R<8>, 1> = Digits::common_cathode([1]);

fn wire(bus: ThreeWireBus) {
    Driver::new(ET1624::<3>, bus);
}

fn main() {}
