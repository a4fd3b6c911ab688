use et16xx::{Clock, Digits, DrawError, ET6224R, Frame};

const TIME: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]).with_colon(1, 2, 9);

enum Editing {
    Nothing,
    Hours,
    Minutes,
}

/// `idle_ms` is `tracker.idle_ms()`.
fn draw(
    frame: &mut Frame<ET6224R<7>>,
    time: Clock,
    editing: Editing,
    idle_ms: u32,
) -> Result<(), DrawError> {
    TIME.print(frame, time)?;
    let is_dark = idle_ms % 1_000 >= 500;
    match editing {
        Editing::Hours if is_dark => TIME.blank(frame, 0..2),
        Editing::Minutes if is_dark => TIME.blank(frame, 2..4),
        _ => Ok(()),
    }
}

#[test]
fn the_field_being_edited_is_dark_for_the_second_half_of_each_second() {
    let (rig, mut led) = crate::Rig::new();
    for (editing, idle_ms, text) in [
        (Editing::Hours, 0, "12:34"),
        (Editing::Hours, 500, "  :34"),
        (Editing::Minutes, 999, "12:"),
        (Editing::Minutes, 1_000, "12:34"),
        (Editing::Nothing, 500, "12:34"),
    ] {
        draw(led.frame_mut(), Clock::new(12, 34), editing, idle_ms).unwrap();
        led.flush().unwrap();
        assert_eq!(rig.sim.text(&TIME), text);
    }
}
