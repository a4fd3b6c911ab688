//! Errors as callers meet them, and the traits of the public types.

use et16xx::sim::Fault;
use et16xx::*;

use crate::support::*;

#[test]
fn one_function_can_use_the_question_mark_on_drawing_and_flushing() {
    fn show(led: &mut Led<ET1629C>, text: &str) -> Result<(), Error<PinError<Fault>>> {
        FOUR.print(led.frame_mut(), text)?;
        led.flush()?;
        Ok(())
    }
    let (sim, mut led) = started::<ET1629C>();
    assert_eq!(
        show(&mut led, "€"),
        Err(Error::Draw(DrawError::NoGlyph('€')))
    );
    sim.fail_pin_call(0);
    assert_eq!(show(&mut led, "1"), Err(Error::Bus(PinError::Stb(Fault))));
    assert_eq!(show(&mut led, "1"), Ok(()));
}

#[test]
fn messages_name_the_cause() {
    type BusError = Error<PinError<Fault>>;
    let cases: &[(&dyn core::error::Error, &str)] = &[
        (&BusError::Bus(PinError::Clk(Fault)), "Clk(Fault)"),
        (&BusError::Draw(DrawError::NoSuchGrid(7)), "no GRID7"),
        (&BusError::NoChip, "no chip answered"),
        (&BusError::TestMode, "test mode"),
        (&BusError::TooMuchData, "16 data bytes"),
        (&PinError::<Fault>::Stb(Fault), "STB pin failed: Fault"),
        (&PinError::<Fault>::Clk(Fault), "CLK pin failed: Fault"),
        (&PinError::<Fault>::Dio(Fault), "DIO pin failed: Fault"),
        (&DrawError::NoSuchSegment(11), "no SEG11"),
        (&DrawError::NoSuchAddress(1), "address 0x01"),
        (
            &DrawError::DoesNotFit {
                needed: 5,
                available: 4,
            },
            "5 digits are needed, and the display has 4",
        ),
        (&DrawError::NoGlyph('€'), "'€' (U+20AC)"),
        (&DrawError::NoDot(2), "no dot after the digit at position 2"),
        (
            &DrawError::NoColon(1),
            "no colon after the digit at position 1",
        ),
        (&DrawError::NoSuchTime, "59 minutes"),
        (&DrawError::Format, "format"),
        (&DrawError::CannotShow(1), "position 1 lacks the segments"),
        (&DrawError::NoSuchPosition(4), "position 4"),
        (&DrawError::NotFinite, "NaN"),
        (
            &DrawError::TooFewSteps {
                needed: 6,
                available: 5,
            },
            "6 steps are needed, and the bar has 5",
        ),
        (&LayoutError::NoSuchGrid(5), "no GRID5"),
        (&LayoutError::NoSuchSegment(11), "no SEG11"),
        (&LayoutError::LedTwice { grid: 1, seg: 3 }, "GRID1/SEG3"),
        (&SpiError::Device(Fault), "SPI device failed: Fault"),
        (&SpiError::<Fault>::TooMuchData, "16 data bytes"),
        (&AckError::Pin(Fault), "pin failed: Fault"),
        (&AckError::<Fault>::NoAcknowledge, "no chip acknowledged"),
        (&AckError::<Fault>::DioLow, "pull-up"),
        (&SharedError::Pin(Fault), "pin failed: Fault"),
        (&SharedError::<Fault>::Busy, "middle of a transaction"),
        (
            &SplitDioError::<Fault>::Output(Fault),
            "output pin of DIO failed: Fault",
        ),
        (
            &SplitDioError::<Fault>::Input(Fault),
            "input pin of DIO failed: Fault",
        ),
        (&Fault, "simulated fault"),
    ];
    for (error, part) in cases {
        assert!(error.to_string().contains(part), "{error} lacks {part:?}");
    }
}

/// The compiler makes this check.
macro_rules! data_types_are {
    ($($bound:tt)*) => {
        const _: () = {
            const fn is<T: $($bound)*>() {}
            is::<(Error, PinError, DrawError, LayoutError, SpiError<u8>, SharedError, SplitDioError<u8>)>();
            is::<(ET1616, ET1624<4>, ET1629C, ET1640, ET6224R<7>, TM1637, AckError)>();
            is::<(Brightness, Segments, Timing, Frame<ET1616>, Key, Keys, KeyEvent)>();
            is::<(Digits<ET1616, 4>, Icon<ET1616>, Number, Clock, Marquee<&str>)>();
            is::<(Chord, Float, Bar<ET1616, 2>, Leds<ET1616>)>();
            #[cfg(feature = "graphics")]
            is::<(Matrix<ET1616>, Tile, Rotation)>();
        };
    };
}

data_types_are!(Clone + core::fmt::Debug + Eq + Send + Sync);
#[cfg(feature = "defmt")]
data_types_are!(defmt::Format);
