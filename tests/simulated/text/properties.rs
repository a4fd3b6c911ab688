//! Seeded random numbers and texts.

use et16xx::sim::Sim;
use et16xx::{ET1629C, ET1640, Frame, Marquee, Number};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

proptest! {
    #![proptest_config(Config {
        cases: 96,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn numbers_read_as_std_formats_them(value: i32, shift in 0..32_u32) {
        const WIDE: et16xx::Digits<ET1640, 12> =
            et16xx::Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
        let value = value >> shift;
        assert_eq!(shown(&WIDE, value), format!("{value:12}"));
        assert_eq!(shown(&WIDE, Number::new(value).zero_padded()), format!("{value:012}"));
        let hundredths = Number::new(value).with_decimals(2);
        assert_eq!(shown(&WIDE, hundredths), format!("{:13.2}", f64::from(value) / 100.0));
        assert_eq!(shown(&WIDE, Number::hex(value as u32)).to_uppercase(), format!("{value:12X}"));
    }

    #[test]
    fn any_text_is_shown_or_refused(text in r"(\PC|[0-9.:,\r\n ℃]){0,8}") {
        let mut lossy = Frame::new();
        FOUR.print_lossy(&mut lossy, &text);
        if let Ok(sim) = print::<ET1629C, 4>(&FOUR, text.as_str()) {
            assert_eq!(Sim::lit(&sim), lit_in(&lossy));
        }
        let mut marquee = Marquee::new(&text).lossy();
        let finished = (0..30).any(|_| FOUR.scroll(&mut lossy, &mut marquee).is_ok() && marquee.is_finished());
        assert!(finished && lossy == Frame::new());
    }
}
