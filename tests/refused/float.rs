use et16xx::{Digits, ET1640, Frame};

const PANEL: Digits<ET1640, 4> = Digits::common_cathode([1, 2, 3, 4]);

fn main() {
    //~ cannot be printed on digits
    //~ for an `f32`, use `Float::new(value, decimals)`
    let _ = PANEL.print(&mut Frame::new(), 21.5);
}
