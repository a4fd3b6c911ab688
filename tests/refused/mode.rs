use et16xx::sim::ThreeWireBus;
use et16xx::{Digits, Driver, ET1624, ET6224R};

//~ ET6224R<8>` is not a chip, or not a mode that the chip has
//~ a chip with modes takes its number of grids
const PANEL: Digits<ET6224R<8>, 1> = Digits::common_cathode([1]);

fn wire(bus: ThreeWireBus) {
    //~ ET1624<3>` is not a chip, or not a mode that the chip has
    Driver::new(ET1624::<3>, bus);
}

fn main() {}
