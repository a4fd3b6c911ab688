use et16xx::sim::Sim;
use et16xx::{AsyncDriver, Driver, ET1616, ET1640, ET6226, I2cWire, TM1637};

fn wire(sim: &Sim) {
    //~ this is not a bus for the
    //~ the ET1640 takes a `TwoWire`
    let _ = Driver::new(ET1640, sim.three_wire());
    //~ this is not a bus for the
    let _ = Driver::new(ET1616, sim.two_wire());
    //~ this is not an async bus for the
    let _ = AsyncDriver::new(ET1640, sim.three_wire());
    //~ this is not a bus for the
    //~ the TM1637 an `AckWire`
    let _ = Driver::new(TM1637, sim.two_wire());
    //~ this is not a bus for the
    let _ = Driver::new(TM1637, sim.three_wire());
    //~ this is not a bus for the
    let _ = Driver::new(ET1640, sim.ack_wire());
    //~ this is not an async bus for the
    //~ the TM1637 an `AckWire`
    let _ = AsyncDriver::new(TM1637, sim.two_wire());
    //~ this is not a bus for the
    //~ the TM1650 and ET6226 take an `I2cWire`
    let _ = Driver::new(ET6226, sim.ack_wire());
    //~ this is not an async bus for the
    //~ the TM1650 and ET6226 take an `I2cWire`
    let _ = AsyncDriver::new(ET6226, sim.i2c());
    //~ this is not a bus for the
    let _ = Driver::new(TM1637, I2cWire::new(sim.i2c(), sim.delay()));
}

fn main() {}
