use et16xx::{Bar, Digits, ET1629C, ET1640, Icon, Leds, Matrix, Tile};

type Row<const N: usize> = Digits<ET1629C, N>;

const PANEL: Row<7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7]);
const HEAT: Row<3> = PANEL.field(0);
const TIME: Row<4> = PANEL.field(3);
const ON_A_DOT: Icon<ET1629C> = Icon::new(5, 8);
const LETTER: Row<1> =
    Digits::common_cathode_wired([7], [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2]);

//~ names GRID3/SEG1 twice
const FIELDS_ON_ONE_GRID: Row<7> = Digits::common_cathode([1, 2, 3, 3, 4, 5, 6]);
//~ names GRID3/SEG1 twice
const JOINED_ON_ONE_GRID: Row<7> = HEAT.join(Digits::common_cathode([3, 4, 5, 6]));
//~ names GRID3/SEG1 twice
const _: () = Leds::assert_disjoint(&[HEAT.leds(), PANEL.field::<4>(2).leds()]);
//~ names GRID5/SEG8 twice
const _: () = Leds::assert_disjoint(&[HEAT.leds(), TIME.leds(), ON_A_DOT.leds()]);
//~ names GRID5/SEG8 twice
const ICON_ON_ANOTHER_FIELD: Row<3> = HEAT.with_icons(&[ON_A_DOT]);
//~ names GRID5/SEG8 twice
const JOINED_ONTO_AN_ICON: Row<2> = Row::common_cathode([8])
    .with_icons(&[ON_A_DOT])
    .join(Row::common_cathode([5]));
//~ names GRID7/SEG2 twice
const _: () = Leds::assert_disjoint(&[TIME.leds(), LETTER.leds()]);

const SIGN: Matrix<ET1640> = Matrix::new([Tile::new(9..=16, 1..=8)]);
const LAMPS: Bar<ET1640, 2> =
    Bar::from_icons([Icon::new(1, 1), Icon::from_leds(&[(1, 2), (16, 8)])]);
//~ names GRID16/SEG8 twice
const _: () = Leds::assert_disjoint(&[SIGN.leds(), LAMPS.leds()]);

//~ the field runs past the last digit
const TOO_FAR: Row<4> = PANEL.field(4);
//~ a layout needs at least one digit
const EMPTY_FIELD: Row<0> = PANEL.field(0);
//~ as many digits as its two parts together
const WRONG_SUM: Row<8> = HEAT.join(TIME);
//~ seven- and fourteen-segment digits cannot be joined
const TWO_KINDS: Row<4> = HEAT.join(LETTER);
//~ call `with_glyphs` after `join`
const TWO_FONTS: Row<7> = HEAT
    .with_glyphs(&[('7', "abcf")])
    .join(TIME.with_glyphs(&[('7', "abc")]));

//~ an icon needs at least one LED
const NO_LEDS: Icon<ET1640> = Icon::from_leds(&[]);
//~ names SEG9, which the chip lacks
const SECOND_LED_OFF_THE_CHIP: Icon<ET1640> = Icon::from_leds(&[(1, 1), (1, 9)]);
//~ names GRID2/SEG2 twice
const STEP_TWICE: Bar<ET1640, 3> = Bar::new([(2, 2), (2, 3), (2, 2)]);
//~ a bar has from 1 to 32 steps
const NO_STEPS: Bar<ET1640, 0> = Bar::new([]);

//~ spelled with the letters a to n
const MISSPELLED: Row<1> = Digits::from_segments([&[("bz", 1, 1)]]);
//~ a digit names one of its segments twice
const SEGMENT_TWICE: Row<1> = Digits::from_segments([&[("bc", 1, 1), ("c", 1, 2)]]);
//~ names GRID1/SEG1 twice
const LED_TWICE: Row<2> = Digits::from_segments([&[("g", 1, 1)], &[("bc", 1, 1)]]);
//~ names GRID1/SEG7 twice
const DOT_ON_G: Row<1> = Digits::common_cathode_wired([1], [1, 2, 3, 4, 5, 6, 7, 7]);

fn main() {}
