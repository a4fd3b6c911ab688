use et16xx::sim::{Part, Sim};
use et16xx::{Driver, ET1616, ET1640, ET6224R, Frame, TM1637};

fn main() {
    assert!(Frame::<ET1616>::new().set_byte_at::<0x06>(0x7F).is_ok());
    assert!(
        Driver::new(ET1640, Sim::new(Part::ET1640).two_wire())
            .init()
            .is_ok()
    );
    assert!(
        Driver::new(TM1637, Sim::new(Part::TM1637).ack_wire())
            .init()
            .is_ok()
    );
    assert!(
        Driver::new(ET6224R::<4>, Sim::new(Part::ET6224R).three_wire())
            .read_keys()
            .is_ok()
    );
}
