use et16xx::{Digits, DrawError, ET6224R, Frame, Number};

const DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]).with_colon(1, 2, 9);
const HOME: Digits<ET6224R<7>, 2> = DIGITS.field(0);
const AWAY: Digits<ET6224R<7>, 2> = DIGITS.field(2);

fn draw(frame: &mut Frame<ET6224R<7>>, home: u8, away: u8) -> Result<(), DrawError> {
    HOME.print(frame, Number::new(home).with_suffix(":"))
        .or_else(|_| HOME.print(frame, "--:"))?;
    AWAY.print(frame, Number::new(away).zero_padded())
        .or_else(|_| AWAY.print(frame, "--"))
}

#[test]
fn both_sides_go_up_to_99_and_then_show_dashes() {
    let (rig, mut led) = crate::Rig::new();
    for (home, away, text) in [
        (58, 72, "58:72"),
        (7, 3, " 7:03"),
        (100, 99, "--:99"),
        (99, 100, "99:--"),
    ] {
        draw(led.frame_mut(), home, away).unwrap();
        led.flush().unwrap();
        assert_eq!(rig.sim.text(&DIGITS), text);
    }
}
