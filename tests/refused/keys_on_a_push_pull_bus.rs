use et16xx::sim::Sim;
use et16xx::{AckWire, AsyncDriver, Driver, TM1637};

fn scan(sim: &Sim) {
    let bus = || AckWire::push_pull(sim.clk(), sim.push_pull_dio(), sim.delay());
    //~ cannot read keys
    //~ for a TM1637, use `AckWire::new` and not `AckWire::push_pull`
    let _ = Driver::new(TM1637, bus()).read_keys();
    //~ cannot read keys
    //~ for a TM1637, use `AckWire::new` and not `AckWire::push_pull`
    let _ = AsyncDriver::new(TM1637, bus()).read_keys();
}

fn main() {}
