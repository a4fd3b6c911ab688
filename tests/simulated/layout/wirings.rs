//! Wirings, colons, icons and upside-down panels.

use et16xx::DrawError::{NoColon, NoDot};
use et16xx::{Digits, ET1624, ET1629C, ET6224R, Float, Frame, Icon, LayoutError};

use crate::support::*;
use crate::text::strings::FOURTEEN;

const CLOCK: Digits<ET1629C, 4> = FOUR.without_dot(1).with_colon(1, 2, 8);

#[test]
fn common_anode_has_its_segments_on_the_grids() {
    const PANEL: Digits<ET1629C, 2> = Digits::common_anode([1, 10]);
    let ram = print(&PANEL, "1").unwrap().ram();
    assert_eq!(ram, [0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    assert_eq!(print(&PANEL, " -.").unwrap().lit(), [(7, 10), (8, 10)]);
    assert_eq!(
        refusal(&Digits::<ET6224R<7>, 1>::common_anode([1]), "1."),
        NoDot(0)
    );
}

#[test]
fn digits_and_segments_can_be_in_any_order() {
    const CATHODE: Digits<ET6224R<4>, 2> =
        Digits::common_cathode_wired([4, 1], [9, 14, 2, 5, 1, 12, 7, 3]);
    assert_eq!(
        print(&CATHODE, "1-.").unwrap().lit(),
        [(1, 3), (1, 7), (4, 2), (4, 14)]
    );
    const ANODE: Digits<ET1624<7>, 2> = Digits::common_anode_wired([11, 3], [7, 6, 5, 4, 3, 2, 1]);
    assert_eq!(
        print(&ANODE, "1-").unwrap().lit(),
        [(1, 3), (5, 11), (6, 11)]
    );
    const ANY: Digits<ET1629C, 1> = Digits::from_leds([[
        (8, 15),
        (1, 1),
        (3, 9),
        (2, 2),
        (2, 3),
        (5, 1),
        (7, 7),
        (4, 4),
    ]]);
    assert_eq!(
        print(&ANY, "7.").unwrap().lit(),
        [(1, 1), (3, 9), (4, 4), (8, 15)]
    );
}

#[test]
fn a_layout_built_at_run_time_gives_an_error() {
    let with_g_on = |led: (u8, u8)| {
        Digits::<ET6224R<4>, 1>::try_from_leds([[
            (1, 1),
            (1, 2),
            (1, 3),
            (1, 4),
            (1, 5),
            (1, 6),
            led,
        ]])
    };
    assert_eq!(with_g_on((5, 1)), Err(LayoutError::NoSuchGrid(5)));
    assert_eq!(with_g_on((0, 1)), Err(LayoutError::NoSuchGrid(0)));
    assert_eq!(with_g_on((1, 11)), Err(LayoutError::NoSuchSegment(11)));
    assert_eq!(
        with_g_on((1, 3)),
        Err(LayoutError::LedTwice { grid: 1, seg: 3 })
    );
    assert_eq!(
        print(&with_g_on((4, 14)).unwrap(), "-").unwrap().lit(),
        [(4, 14)]
    );
}

#[test]
fn a_colon_on_a_dot_line_is_no_dot() {
    assert_eq!(
        grids(&print(&CLOCK, "12:34").unwrap()),
        [0x06, 0xDB, 0x4F, 0x66]
    );
    assert_eq!(shown(&CLOCK, "12∶34"), "12:34");
    assert_eq!(refusal(&CLOCK, "12.34"), NoDot(1));
    assert_eq!(refusal(&CLOCK, "1:234"), NoColon(0));
}

#[test]
fn a_colon_can_be_two_leds_beside_a_dot() {
    const PANEL: Digits<ET1629C, 4> = FOUR
        .with_colon(1, 5, 1)
        .with_colon(1, 5, 2)
        .with_dot(0, 6, 9);
    assert_eq!(
        grids(&print(&PANEL, "1.2.:").unwrap()),
        [0x06, 0xDB, 0, 0, 0x03, 0x100]
    );
}

#[test]
fn upside_down_marks_stay_between_the_same_digits() {
    assert_eq!(
        grids(&print(&CLOCK.upside_down(), "12:34").unwrap()),
        [0x74, 0xF9, 0x5B, 0x30]
    );
    assert_eq!(
        grids(&print(&FOUR.upside_down(), "1.1").unwrap()),
        [0x00, 0x00, 0xB0, 0x30]
    );
    assert_eq!(refusal(&FOUR.upside_down(), "1234."), NoDot(3));
    assert_eq!(CLOCK.upside_down().upside_down(), CLOCK);
}

#[test]
fn upside_down_fourteen_segments_turn_too() {
    // K is e, f, g and the right diagonals. Turned, it is b, c, h and the left ones.
    assert_eq!(
        grids::<8>(&print(&FOURTEEN.upside_down(), "KT").unwrap())[6..],
        [0x1208, 0x0986]
    );
    assert_eq!(FOURTEEN.upside_down().upside_down(), FOURTEEN);
}

#[test]
fn print_blanks_all_of_its_digits_and_leaves_other_leds_alone() {
    const BELL: Icon<ET1629C> = Icon::new(1, 9);
    const PANEL: Digits<ET1629C, 4> = FOUR.upside_down().with_icons(&[BELL]);
    let (sim, mut led) = started::<ET1629C>();
    led.frame_mut().fill();
    PANEL.print(led.frame_mut(), "").unwrap();
    led.flush().unwrap();
    assert_eq!(
        grids(&sim),
        [
            0x7F00, 0x7F00, 0x7F00, 0x7F00, 0x7FFF, 0x7FFF, 0x7FFF, 0x7FFF
        ]
    );

    for on in [false, true] {
        BELL.set(led.frame_mut(), on);
        PANEL.print(led.frame_mut(), "8888").unwrap();
        led.flush().unwrap();
        assert_eq!(sim.is_lit(1, 9), on);
    }
}

#[test]
fn a_colon_stands_in_for_a_dot_only_if_the_layout_says_so() {
    const BARE: Digits<ET1629C, 4> =
        Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7]);
    let module = BARE.with_colon(1, 2, 8).with_colon(1, 3, 8);
    let cold = Float::new(-0.3, 1).with_suffix("°");
    assert_eq!(refusal(&module, cold), NoDot(1));
    let module = module.with_colons_as_dots();
    assert_eq!(
        grids(&print(&module, cold).unwrap()),
        [0x40, 0xBF, 0xCF, 0x63]
    );
    assert_eq!(shown(&module.upside_down(), cold), "-0:3°");
    assert_eq!(refusal(&module, "1.234"), NoDot(0));
    assert_eq!(
        BARE.with_colons_as_dots()
            .with_colon(1, 2, 8)
            .with_colon(1, 3, 8),
        module
    );
    assert_eq!(shown(&module.with_dot(1, 5, 1), cold), "-0.3°");
}

#[test]
fn a_real_colon_replaces_a_dot_that_stood_in_for_it() {
    let early = FOUR.with_dots_as_colons();
    assert_eq!(
        grids(&print(&early.with_colon(1, 5, 1), "12:34").unwrap()),
        [0x06, 0x5B, 0x4F, 0x66, 0x01]
    );
    assert_eq!(
        early.with_colon(1, 5, 1),
        FOUR.with_colon(1, 5, 1).with_dots_as_colons()
    );
    assert_eq!(
        early.without_dot(1).with_colon(1, 2, 8),
        CLOCK.with_dots_as_colons()
    );
}

#[test]
fn a_dot_that_a_join_leaves_without_a_place_is_dark_and_listed() {
    const LEFT: Digits<ET1629C, 2> = Digits::common_cathode([1, 2]);
    const RIGHT: Digits<ET1629C, 2> = Digits::common_cathode([3, 4]);
    const LINE: Digits<ET1629C, 4> = LEFT.join(RIGHT.upside_down());
    for line in [
        LINE,
        LINE.upside_down(),
        LINE.field::<1>(0).join(LINE.field::<3>(1)),
    ] {
        let mut frame = Frame::new();
        frame.fill();
        line.print(&mut frame, "").unwrap();
        assert_eq!([0, 2, 4, 6].map(|address| frame.byte(address)), [Ok(0); 4]);
        assert_eq!(line.leds(), FOUR.leds());
    }
}

#[test]
fn a_panel_is_turned_whole_and_then_cut() {
    const TURNED: Digits<ET1629C, 4> = FOUR.upside_down();
    let (sim, mut led) = started::<ET1629C>();
    TURNED.field::<2>(0).print(led.frame_mut(), "12").unwrap();
    TURNED.field::<2>(2).print(led.frame_mut(), "04").unwrap();
    led.flush().unwrap();
    assert_eq!(sim.text(&TURNED), "1204");
}
