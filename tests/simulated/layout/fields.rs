//! Fields cut from a layout, and layouts joined into one.

use et16xx::DrawError::{DoesNotFit, NoColon};
use et16xx::{Clock, Digits, ET1629C, ET6224R, Leds};

use crate::support::*;

const PANEL: Digits<ET6224R<7>, 7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7])
    .with_colon(4, 5, 9)
    .with_glyphs(&[('Ξ', "adg")]);
const HEAT: Digits<ET6224R<7>, 3> = PANEL.field(0);
const TIME: Digits<ET6224R<7>, 4> = PANEL.field(3);
const _: () = Leds::assert_disjoint(&[HEAT.leds(), TIME.leds()]);

#[test]
fn each_field_has_its_own_digits_and_the_marks_after_them() {
    let (sim, mut led) = started::<ET6224R<7>>();
    HEAT.print(led.frame_mut(), "180.").unwrap();
    TIME.print(led.frame_mut(), Clock::new(9, 5)).unwrap();
    led.flush().unwrap();
    assert_eq!(grids(&sim), [0x06, 0x7F, 0xBF, 0x00, 0x16F, 0x3F, 0x6D]);

    HEAT.print(led.frame_mut(), "Ξ").unwrap();
    led.flush().unwrap();
    assert_eq!(sim.text(&PANEL), "Ξ   9:05");
    assert_eq!(
        refusal(&HEAT, 1800),
        DoesNotFit {
            needed: 4,
            available: 3
        }
    );
}

#[test]
fn joining_the_fields_gives_the_panel_back() {
    assert_eq!(HEAT.join(TIME), PANEL);
    // Turned over, a dot lies before the first digit.
    let turned = PANEL.upside_down();
    assert_eq!(turned.field::<4>(0).join(turned.field::<3>(4)), turned);
    assert_eq!(TIME.upside_down().join(HEAT.upside_down()), turned);
}

#[test]
fn glyphs_given_to_either_part_serve_for_all() {
    const PLAIN: Digits<ET6224R<7>, 1> = Digits::common_cathode([7]);
    assert_eq!(shown(&PLAIN.join::<3, 4>(HEAT), "Ξ12Ξ"), "Ξ12Ξ");
    assert_eq!(shown(&HEAT.join::<1, 4>(PLAIN), "Ξ12Ξ"), "Ξ12Ξ");
}

#[test]
fn a_dot_stands_in_for_a_colon_only_if_the_layout_says_so() {
    const DOTS: Digits<ET1629C, 4> = FOUR.with_colon(2, 5, 1).with_dots_as_colons();
    assert_eq!(refusal(&FOUR, Clock::new(12, 34)), NoColon(1));
    for text in ["12:34", "12.34"] {
        assert_eq!(
            grids(&print(&DOTS, text).unwrap()),
            [0x06, 0xDB, 0x4F, 0x66]
        );
    }
    assert_eq!(shown(&DOTS, Clock::new(12, 34)), "12.34");
    assert_eq!(shown(&DOTS, "123:4"), "123:4");
}
