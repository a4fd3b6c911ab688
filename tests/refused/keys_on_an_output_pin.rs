use embedded_hal::digital::OutputPin;
use et16xx::sim::Sim;
use et16xx::{Driver, ET1629C, ThreeWire};

fn scan(sim: &Sim, dio: impl OutputPin) {
    let bus = ThreeWire::new(sim.stb(), sim.clk(), dio, sim.delay());
    //~ cannot read keys
    //~ use an open-drain pin, or `SplitDio::new(output, input)`
    let _ = Driver::new(ET1629C, bus).read_keys();
}

fn main() {}
