use et16xx::{Digits, ET1624, ET6224R, Frame};

const PANEL: Digits<ET6224R<8>, 1> = Digits::common_cathode([1]);

fn draw(_: Frame<ET1624<3>>) {}

fn main() {}
