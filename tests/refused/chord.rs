use et16xx::{Chord, ET1629C, Key};

//~* a chord needs at least two keys
const ALONE: Chord = Chord::new([Key::new(ET1629C, 0, 1).unwrap()], 3_000);

fn main() {}
