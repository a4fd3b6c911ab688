use et16xx::{Digits, ET1640};

const NO_DIGITS: Digits<ET1640, 0> = Digits::common_cathode_wired([], [1, 2, 3, 4, 5, 6, 7]);
const SIX_SEGMENTS: Digits<ET1640, 1> = Digits::common_cathode_wired([1], [1, 2, 3, 4, 5, 6]);

fn main() {}
