//! An integer of up to 32 bits takes a short cut. One of 64 bits always goes through the typesetter.

use et16xx::{Chip, Digits, ET1616, ET1640, Frame, Segments, TM1629A, TM1637};
use proptest::prelude::*;

use crate::keys::properties::runner;

#[derive(Clone, Debug)]
struct Case {
    /// The order of the grids, of which a chip lacks some.
    grids: Vec<u8>,
    /// One bit for each way to change the layout.
    options: u16,
    picture: [u16; 16],
    value: i64,
}

fn case() -> impl Strategy<Value = Case> {
    let grids = Just(Vec::from_iter(1..=16)).prop_shuffle();
    // Each option is rare, so that many layouts stay simple.
    let options = any::<[u16; 2]>().prop_map(|[a, b]| a & b);
    let near_a_power = (0..=9_u32, -1..=1_i64, any::<bool>())
        .prop_map(|(power, step, minus)| (10_i64.pow(power) + step) * if minus { -1 } else { 1 });
    let of_any_length = (any::<i32>(), 0..32).prop_map(|(bits, shift)| i64::from(bits >> shift));
    let ends = prop::sample::select(vec![i32::MIN.into(), u32::MAX.into()]);
    let value = prop_oneof![4 => near_a_power, 4 => of_any_length, 1 => ends];
    (grids, options, any::<[u16; 16]>(), value).prop_map(|(grids, options, picture, value)| Case {
        grids,
        options,
        picture,
        value,
    })
}

fn layout<C: Chip, const N: usize>(case: &Case) -> Digits<C, N> {
    let has = |option: u16| case.options >> option & 1 == 1;
    let has_seg = |seg: u8| Frame::<C>::new().led(1, seg).is_ok();
    let mut grids = case.grids.iter().copied().filter(|grid| *grid <= C::GRIDS);
    let used: [u8; N] = std::array::from_fn(|_| grids.next().unwrap());
    let segs = match (has(0), has(1)) {
        (true, true) => [2, 1, 3, 4, 5, 6, 7],
        (true, false) if has_seg(15) => [9, 10, 11, 12, 13, 14, 15],
        (false, true) if has_seg(15) => [2, 3, 4, 5, 6, 7, 9],
        (false, true) if has_seg(8) => {
            return Digits::common_cathode_wired(used, [2, 3, 4, 5, 6, 7, 8, 1]);
        }
        _ => [1, 2, 3, 4, 5, 6, 7],
    };
    let mut digits = Digits::common_cathode_wired(used, segs);
    for (position, grid) in used.into_iter().enumerate().filter(|_| has_seg(8)) {
        digits = match (case.picture[position] % 3, has(2)) {
            (0, _) => digits.with_dot(position, grid, 8),
            (1, true) => digits.with_colon(N - 1 - position, grid, 8),
            _ => digits,
        };
    }
    if let (Some(spare), true) = (grids.next(), has(3)) {
        digits = digits.with_colon(0, spare, 1);
    }
    let changes: [fn(_) -> _; 6] = [
        Digits::upside_down,
        Digits::with_shared_minus,
        Digits::with_rough_letters,
        |digits| digits.upside_down().upside_down().without_dot(0),
        |digits| digits.with_glyphs(&[('7', "abcf"), (' ', "d")]),
        Digits::with_dots_as_colons,
    ];
    let changes = (4..).zip(changes).filter(|(option, _)| has(*option));
    changes.fold(digits, |digits, (_, change)| change(digits))
}

fn assert_same<C: Chip, const N: usize>(case: &Case, digits: Digits<C, N>) {
    let mut general = Frame::new();
    for (grid, bits) in (1..=C::GRIDS).zip(case.picture) {
        general
            .set_grid(grid, Segments::from_bits_retain(bits) & C::SEGMENTS)
            .unwrap();
    }
    let mut short = general;
    let outcome = match i32::try_from(case.value) {
        Ok(value) => digits.print(&mut short, value),
        Err(_) => digits.print(&mut short, case.value as u32),
    };
    assert_eq!(
        (outcome, short),
        (digits.print(&mut general, case.value), general)
    );
}

#[test]
fn the_short_cut_gives_the_typesetters_frames_and_errors() {
    let check = |case: Case| {
        assert_same(&case, layout::<ET1616, 1>(&case));
        assert_same(&case, layout::<TM1637, 4>(&case));
        assert_same(&case, layout::<ET1640, 9>(&case));
        assert_same(&case, layout::<ET1640, 12>(&case));
        let eight = layout::<TM1629A, 8>(&case);
        assert_same(&case, eight);
        assert_same(&case, eight.field::<3>(0));
        assert_same(&case, eight.field::<3>(5).join::<2, 5>(eight.field(0)));
        Ok(())
    };
    runner().run(&case(), check).unwrap();
}
