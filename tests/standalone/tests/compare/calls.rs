// The calls that are compared. `library` is one version of the crate.

use library::{
    Chord, Clock, Digits, ET1629C, ET6224R, Float, Frame, Key, KeyTracker, Keys, Marquee, Number,
    RightAligned, Span, TM1629A,
};

use crate::cases::{Figure, History, Layout, Scan, Value};

fn digits(layout: &Layout) -> Digits<TM1629A, 4> {
    let mut digits = Digits::from_segments(layout.digits.each_ref().map(Vec::as_slice));
    // Whole digits have a constructor of their own, which leaves out the checks on segments.
    if layout.digits.iter().all(|leds| leds.len() == 7) {
        let leds = |at: usize| std::array::from_fn::<_, 7, _>(|slot| layout.digits[at][slot]);
        digits = Digits::from_leds([0, 1, 2, 3].map(|at| leds(at).map(|led| (led.1, led.2))));
    }
    for &(position, (grid, seg)) in &layout.dots {
        digits = digits.with_dot(position, grid, seg);
    }
    for &(position, (grid, seg)) in &layout.colons {
        digits = digits.with_colon(position, grid, seg);
    }
    if layout.dots_as_colons {
        digits = digits.with_dots_as_colons();
    }
    if layout.upside_down {
        digits = digits.upside_down();
    }
    if layout.rough {
        digits = digits.with_rough_letters();
    }
    if layout.shared_minus {
        digits = digits.with_shared_minus();
    }
    digits.with_glyphs(layout.glyphs)
}

fn ram(frames: &[Frame<TM1629A>]) -> Vec<u8> {
    let bytes = |frame: &Frame<TM1629A>| -> [u8; 16] {
        std::array::from_fn(|address| frame.byte(address as u8).unwrap())
    };
    frames.iter().flat_map(bytes).collect()
}

/// What each value gives on the first layout, on a field of it, and on both layouts as one line.
pub fn draw(layouts: &[Layout; 2], values: &[Value]) -> Vec<(String, Vec<u8>)> {
    let [left, right] = layouts.each_ref().map(digits);
    let (field, span) = (left.field::<3>(1), Span::new(&left, &right));
    let mut frames = [Frame::new(); 4];
    frames.iter_mut().for_each(Frame::fill);
    let mut draw = |value: &Value| {
        let mut seen = Vec::new();
        macro_rules! each {
            ($method:ident($first:expr, $second:expr, $third:expr)) => {{
                let [a, b, c, d] = &mut frames;
                let outcomes = (
                    left.$method(a, $first),
                    field.$method(b, $second),
                    span.$method((c, d), $third),
                );
                seen.extend(ram(&frames));
                format!("{outcomes:?}")
            }};
            ($method:ident($value:expr)) => {
                each!($method($value, $value, $value))
            };
        }
        let outcome = match value {
            Value::Integer(value) => match i32::try_from(*value) {
                Ok(value) => each!(print(value)),
                Err(_) => each!(print(*value)),
            },
            Value::Text(text) => each!(print(text)),
            Value::Pair(left, right) => each!(print((left, RightAligned(right)))),
            Value::RightAligned(value, suffix) => {
                each!(print(RightAligned(Number::new(*value).with_suffix(suffix))))
            }
            Value::Formatted(text, value) => each!(print(format_args!("{text}{value}"))),
            Value::Lossy(text) => each!(print_lossy(text)),
            Value::Marquee {
                texts,
                lossy,
                stands,
                gap,
                rest,
            } => {
                let mut marquee = Marquee::new(&texts[0]).with_rest(*rest);
                if *lossy {
                    marquee = marquee.lossy();
                }
                if *stands {
                    marquee = marquee.standing_if_it_fits();
                }
                if let Some(gap) = gap {
                    marquee = marquee.looping(*gap);
                }
                let [mut a, mut b, mut c] = [marquee.clone(), marquee.clone(), marquee];
                String::from_iter((0..40).map(|step| {
                    for marquee in [&mut a, &mut b, &mut c] {
                        marquee.set_text(&texts[usize::from(step > 20)]);
                    }
                    let outcome = each!(scroll(&mut a, &mut b, &mut c));
                    format!("{outcome} {:?}", [&a, &b, &c].map(Marquee::is_finished))
                }))
            }
            Value::Figure {
                figure,
                zero_padded,
                shrinks,
                suffix,
            } => {
                macro_rules! styled {
                    ($figure:expr $(, $shrink:ident)?) => {{
                        let figure = if *zero_padded { $figure.zero_padded() } else { $figure };
                        $(let figure = if *shrinks { figure.$shrink() } else { figure };)?
                        match suffix {
                            Some(suffix) => each!(print(figure.with_suffix(suffix))),
                            None => each!(print(figure)),
                        }
                    }};
                }
                match *figure {
                    Figure::Number(value, decimals) => {
                        styled!(Number::new(value).with_decimals(decimals), shrink_to_fit)
                    }
                    Figure::Hex(value, decimals) => {
                        styled!(Number::hex(value).with_decimals(decimals), shrink_to_fit)
                    }
                    Figure::Float(value, decimals) => {
                        styled!(Float::new(value, decimals), shrink_to_fit)
                    }
                    Figure::Clock(hours, minutes, colon) => {
                        styled!(Clock::new(hours, minutes).with_colon_lit(colon))
                    }
                }
            }
            Value::Segments(position, letters) => {
                format!(
                    "{:?}",
                    left.set_segments(&mut frames[0], *position, letters)
                )
            }
            Value::Blank(start, end) => format!("{:?}", left.blank(&mut frames[0], *start..*end)),
        };
        seen.extend(ram(&frames));
        (outcome, seen)
    };
    values.iter().map(&mut draw).collect()
}

/// What each update gives, and what the tracker says after it.
pub fn track(history: &History) -> Vec<String> {
    let keys = match history.one_at_a_time {
        true => [1, 2, 3, 5, 8].map(|ks| Key::new(ET1629C, 0, ks).unwrap()),
        false => [(1, 1), (1, 4), (2, 1), (2, 4), (2, 10)]
            .map(|(k, ks)| Key::new(ET6224R::<7>, k, ks).unwrap()),
    };
    match history.listed {
        true => play(KeyTracker::for_keys(keys), keys, history),
        false => play(KeyTracker::new(), keys, history),
    }
}

fn play<const N: usize>(tracker: KeyTracker<N>, keys: [Key; 5], history: &History) -> Vec<String> {
    let of = |bits: u8| {
        (0..5)
            .filter(move |at| bits >> at & 1 == 1)
            .map(|at| keys[at])
    };
    let chord = |&(bits, ms): &(u8, u16)| match Vec::from_iter(of(bits))[..] {
        [key] => Chord::single(key, ms),
        ref keys => Chord::new(keys, ms).unwrap(),
    };
    let [debounce, double_click, long_press, repeat, stuck] = history.times;
    let mut tracker = tracker
        .with_stuck_ms(stuck)
        .with_debounce_ms(debounce)
        .with_double_click_ms(double_click)
        .with_long_press_ms(long_press)
        .with_repeat_ms(repeat);
    if !history.chords.is_empty() {
        tracker = tracker.with_chords(Vec::from_iter(history.chords.iter().map(chord)).leak());
    }
    if let Some(ms) = history.fastest_repeat {
        tracker = tracker.with_fastest_repeat_ms(ms);
    }
    if history.diodes {
        tracker = tracker.with_diodes();
    }
    let update = |scan: &Scan| {
        if let Some(at) = scan.ignored {
            tracker.ignore(keys[at]);
        }
        let (now, scan) = (scan.now, Keys::from_iter(of(scan.keys)));
        let events = Vec::from_iter(tracker.update(scan, now));
        // Events are matched against constants, so their keys must equal those.
        let pressed = keys.map(|key| events.contains(&library::KeyEvent::Press(key)));
        let down = (
            tracker.down(),
            tracker.down().is_ambiguous(),
            scan.is_ambiguous(),
        );
        let held = keys.map(|key| tracker.held_ms(key));
        let idle = (tracker.is_idle(), tracker.idle_ms());
        format!("{events:?} {pressed:?} {down:?} {held:?} {idle:?}")
    };
    history.scans.iter().map(update).collect()
}
