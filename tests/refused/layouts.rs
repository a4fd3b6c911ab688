use et16xx::{Digits, ET1616, ET1624, ET6224R, Icon};

const GOOD: Digits<ET6224R<4>, 2> = Digits::common_cathode([1, 2]);

//~ names GRID5, which the chip lacks
const GRID_IN_ANOTHER_MODE: Digits<ET1624<4>, 1> = Digits::common_cathode([5]);
//~ names GRID5, which the chip lacks
const TOO_FEW_GRIDS_FOR_ANODES: Digits<ET1616, 1> = Digits::common_anode([1]);
//~ names SEG11, which the chip lacks
const SEG11: Digits<ET6224R<7>, 1> = Digits::common_anode([11]);
//~ names GRID1/SEG1 twice
const DIGIT_TWICE: Digits<ET1616, 2> = Digits::common_cathode([1, 1]);
//~ names GRID1/SEG8 twice
//~ call `without_dot` first
const COLON_ON_A_DOT: Digits<ET6224R<4>, 2> = GOOD.with_colon(0, 1, 8);
//~ names GRID2/SEG1 twice
const ICON_ON_A_SEGMENT: Digits<ET6224R<4>, 2> = GOOD.with_icons(&[Icon::new(2, 1)]);
//~ names GRID3/SEG1 twice
const ICON_TWICE: Digits<ET6224R<4>, 2> = GOOD.with_icons(&[Icon::new(3, 1), Icon::new(3, 1)]);
//~ names SEG8, which the chip lacks
const ICON_OFF_THE_CHIP: Icon<ET1616> = Icon::new(1, 8);
//~ has no digit at this position
const NO_SUCH_POSITION: Digits<ET6224R<4>, 2> = GOOD.without_dot(2);
//~ a glyph is spelled with the letters a to g
const NO_SUCH_SEGMENT: Digits<ET6224R<4>, 2> = GOOD.with_glyphs(&[('X', "ikln")]);
//~ a colon has at most four LEDs
const COLON_OF_FIVE: Digits<ET6224R<4>, 2> = GOOD
    .with_colon(0, 3, 1)
    .with_colon(0, 3, 2)
    .with_colon(0, 3, 3)
    .with_colon(0, 3, 4)
    .with_colon(0, 3, 5);

fn main() {}
