use et16xx::{ET1629C, ET6224R, ET6226, Key};

//~ the key names K3, which the chip lacks
const SWAPPED: Key = Key::at(ET6224R::<7>, 3, 1);
//~ the key names KS11, which the chip lacks
const TOO_FAR: Key = Key::at(ET6224R::<7>, 1, 11);
//~ the key names KS0, which the chip lacks
const FROM_ZERO: Key = Key::at(ET1629C, 0, 0);
//~ the key names DIG5, which the chip lacks (KI comes first
const DIG_FIRST: Key = Key::at(ET6226, 2, 5);

fn main() {}
