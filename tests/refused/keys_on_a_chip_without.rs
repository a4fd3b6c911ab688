use et16xx::sim::ThreeWireBus;
use et16xx::{Driver, ET1624};

fn scan(led: &mut Driver<ET1624<4>, ThreeWireBus>) {
    //~ ET1624<4>` has no keys
    //~ only the ET1629C and the ET6224R scan keys
    let _ = led.read_keys();
}

fn main() {}
