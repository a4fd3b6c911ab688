use et16xx::sim::ThreeWireBus;
use et16xx::{Driver, ET1624};

fn scan(led: &mut Driver<ET1624<4>, ThreeWireBus>) {
    //~ ET1624<4>` has no keys
    //~ lists the chips that scan keys
    let _ = led.read_keys();
}

fn main() {}
