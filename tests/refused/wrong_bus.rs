use et16xx::sim::Sim;
use et16xx::{AsyncDriver, Driver, ET1616, ET1640};

fn wire(sim: &Sim) {
    let _ = Driver::new(ET1640, sim.three_wire());
    let _ = Driver::new(ET1616, sim.two_wire());
    let _ = AsyncDriver::new(ET1640, sim.three_wire());
}

fn main() {}
