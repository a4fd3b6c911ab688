use et16xx::{Digits, ET1640};

//~* a layout needs at least one digit
const NO_DIGITS: Digits<ET1640, 0> = Digits::common_cathode_wired([], [1, 2, 3, 4, 5, 6, 7]);
//~* list 7 or 14 segments for a digit, and then its dot if any
const SIX_SEGMENTS: Digits<ET1640, 1> = Digits::common_cathode_wired([1], [1, 2, 3, 4, 5, 6]);

fn main() {}
