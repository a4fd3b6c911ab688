use et16xx::{Brightness, Bus, Digits, Driver, ET6224R, Error};

const DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);

/// One mask for each digit. Bit 0 is segment a, bit 6 is segment g, and bit 7 is the dot.
const PICTURES: [[u8; 4]; 4] = [
    [0x00, 0x40, 0x40, 0x00], // a short line
    [0x40, 0x40, 0x40, 0x40], // a long line
    [0x39, 0x09, 0x09, 0x0F], // a box
    [0x00, 0x76, 0x86, 0x00], // "H1."
];
const PICTURE_MS: u32 = 200;
const FADE_STEP_MS: u32 = 100;

/// `elapsed_ms` is the time since the animation began. Returns whether the animation still runs.
fn animate<B: Bus>(
    led: &mut Driver<ET6224R<7>, B>,
    elapsed_ms: u32,
) -> Result<bool, Error<B::Error>> {
    let last = PICTURES.len() as u32 - 1;
    let picture = PICTURES[(elapsed_ms / PICTURE_MS).min(last) as usize];
    for (position, mask) in picture.into_iter().enumerate() {
        DIGITS.set_bits(led.frame_mut(), position, mask.into())?;
    }

    let fade_steps = elapsed_ms.saturating_sub((last + 1) * PICTURE_MS) / FADE_STEP_MS;
    let level = u32::from(Brightness::MAX.level()).checked_sub(fade_steps);
    let brightness = level.and_then(|level| Brightness::new(level as u8));
    led.queue_brightness(brightness.unwrap_or(Brightness::MAX));
    led.queue_display_on(brightness.is_some());
    led.flush()?;
    Ok(brightness.is_some())
}

#[test]
fn each_picture_shows_for_its_time_and_the_last_fades_to_dark() {
    let (rig, mut led) = crate::Rig::new();
    let hi = ["", "bcefg", "bc", ""];
    for (elapsed_ms, segments, level) in [
        (0, ["", "g", "g", ""], 7),
        (199, ["", "g", "g", ""], 7),
        (200, ["g", "g", "g", "g"], 7),
        (400, ["adef", "ad", "ad", "abcd"], 7),
        (600, hi, 7),
        (899, hi, 7),
        (900, hi, 6),
        (1_200, hi, 3),
        (1_599, hi, 0),
    ] {
        assert_eq!(animate(&mut led, elapsed_ms), Ok(true));
        assert_eq!(rig.sim.segments(&DIGITS), segments, "{elapsed_ms}");
        assert_eq!(rig.sim.brightness_level(), level, "{elapsed_ms}");
    }
    assert_eq!(rig.sim.text(&DIGITS), " H1.");
    for elapsed_ms in [1_600, u32::MAX] {
        assert_eq!(animate(&mut led, elapsed_ms), Ok(false));
        assert!(!rig.sim.is_display_on());
    }
    led.set_display_on(true).unwrap();
    assert_eq!(rig.sim.brightness_level(), 7);
}
