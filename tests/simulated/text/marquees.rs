//! Marquees, one step at each call.

use et16xx::DrawError::NoGlyph;
use et16xx::{Digits, ET1629C, Frame, Marquee, Span};

use super::lettering::drawn;
use super::strings::*;
use crate::support::*;

fn scrolled<C: Simulated>(layout: &Digits<C, 4>, text: &str, steps: usize) -> Vec<(String, bool)> {
    let (sim, mut led) = started::<C>();
    let mut marquee = Marquee::new(String::from(text));
    let step = |_| {
        let before = sim.now_ns();
        layout.scroll(led.frame_mut(), &mut marquee).unwrap();
        assert_eq!(sim.now_ns(), before, "a step never waits");
        led.flush().unwrap();
        (sim.text(layout), marquee.is_finished())
    };
    (0..steps).map(step).collect()
}

#[test]
fn a_marquee_enters_from_the_right_leaves_and_starts_over() {
    let (texts, finished): (Vec<String>, Vec<bool>) =
        scrolled(&FOUR, "1.23", 8).into_iter().unzip();
    assert_eq!(
        texts,
        ["   1.", "  1.2", " 1.23", "1.23", "23", "3", "", "   1."]
    );
    assert_eq!(
        finished,
        [false, false, false, false, false, false, true, false]
    );
}

#[test]
fn a_marquee_never_drops_a_dot() {
    let texts = Vec::from_iter(scrolled(&NO_DOTS, "1.5", 7).into_iter().map(|step| step.0));
    assert_eq!(texts, ["   1", "  1_", " 1_5", "1_5", "_5", "5", ""]);
}

#[test]
fn a_marquee_refuses_a_missing_glyph_at_its_first_step_unless_lossy() {
    let mut frame = Frame::new();
    let mut marquee = Marquee::new("123456Ж");
    assert_eq!(FOUR.scroll(&mut frame, &mut marquee), Err(NoGlyph('Ж')));
    assert_eq!((frame, &marquee), (Frame::new(), &Marquee::new("123456Ж")));
    assert_eq!(FOUR.scroll(&mut frame, &mut marquee.lossy()), Ok(()));
    assert_eq!(lit_in(&frame), [(4, 2), (4, 3)]);
}

#[test]
fn a_marquee_on_unlike_displays_is_refused_at_once_or_not_at_all() {
    // An M can be shown on the right, but would have to pass the seven-segment digits too.
    let line = Span::new(&NO_DOTS, &FOURTEEN);
    let outcome = line.scroll(
        (&mut Frame::new(), &mut Frame::new()),
        &mut Marquee::new("M"),
    );
    assert_eq!(outcome, Err(NoGlyph('M')));
}

#[test]
fn a_marquee_goes_on_from_where_it_was_when_its_text_changes() {
    let (sim, mut led) = started::<ET1629C>();
    let mut marquee = Marquee::new("out 21.5");
    let mut step = |marquee: &mut Marquee<&str>| {
        FOUR.scroll(led.frame_mut(), marquee)?;
        led.flush().unwrap();
        Ok(sim.text(&FOUR))
    };
    assert_eq!(
        (0..7).map(|_| step(&mut marquee)).last(),
        Some(Ok(" 21.5".into()))
    );
    marquee.set_text("out 21.6");
    assert_eq!(step(&mut marquee), Ok("21.6".into()));
    marquee.set_text("€ut 21.6");
    assert_eq!(step(&mut marquee), Err(NoGlyph('€')));
    // This one has gone by already.
    marquee.set_text("on");
    assert_eq!(
        (step(&mut marquee), marquee.is_finished()),
        (Ok("".into()), true)
    );
}

/// What each step shows, with `|` after one that finishes a pass.
fn steps(mut marquee: Marquee<&str>, count: usize) -> Vec<String> {
    let (sim, mut led) = started::<ET1629C>();
    let step = |_| {
        FOUR.scroll(led.frame_mut(), &mut marquee).unwrap();
        led.flush().unwrap();
        sim.text(&FOUR) + if marquee.is_finished() { "|" } else { "" }
    };
    (0..count).map(step).collect()
}

#[test]
fn a_marquee_can_loop() {
    let pass = ["21.5°", "1.5°C", "5°C", "°C", "C  2", "  21.", " 21.5|"];
    let expected = [&["   2", "  21.", " 21.5"][..], &pass, &pass].concat();
    assert_eq!(steps(Marquee::new("21.5°C").looping(2), 17), expected);
    let short = ["   1", "  12", " 121", "1212", "2121|", "1212"];
    assert_eq!(steps(Marquee::new("12\n").looping(0), 6), short);
    assert_eq!(
        steps(Marquee::new("").looping(0), 5),
        ["", "", "|", "|", "|"]
    );
}

#[test]
fn a_marquee_can_rest_at_its_start() {
    let once = ["1234", "1234", "2345", "345", "45", "5", "|"];
    assert_eq!(
        steps(Marquee::new("12345").with_rest(2), 14),
        once.repeat(2)
    );
    let looped = [
        "1234", "1234", "1234", "2345", "345", "45 1", "5 12", " 123|",
    ];
    assert_eq!(
        steps(Marquee::new("12345").with_rest(3).looping(1), 16),
        looped.repeat(2)
    );
}

#[test]
fn a_marquee_can_leave_a_text_that_fits_standing() {
    let marquee = |text: &'static str| Marquee::new(text).looping(1).standing_if_it_fits();
    assert_eq!(steps(marquee("21.5°"), 3), ["21.5°|"; 3]);
    assert_eq!(
        steps(marquee("on").with_rest(2), 4),
        ["on", "on|"].repeat(2)
    );
    assert_eq!(steps(marquee("12345"), 2), ["   1", "  12"]);

    let (mut frame, mut grows) = (Frame::new(), marquee("9.9°C"));
    FOUR.scroll(&mut frame, &mut grows).unwrap();
    grows.set_text("10.0°C");
    for text in ["10.0°", "0.0°C"] {
        FOUR.scroll(&mut frame, &mut grows).unwrap();
        assert_eq!(frame, drawn(&FOUR, text));
    }
}

#[test]
fn a_new_message_needs_a_new_marquee() {
    let (mut frame, mut marquee) = (Frame::new(), Marquee::new("outdoor 21.5"));
    (0..9).for_each(|_| FOUR.scroll(&mut frame, &mut marquee).unwrap());
    marquee.set_text("FirE");
    FOUR.scroll(&mut frame, &mut marquee).unwrap();
    assert_eq!((marquee.is_finished(), frame), (true, Frame::new()));
    assert_eq!(steps(Marquee::new("FirE"), 4)[3], "FirE");
}
