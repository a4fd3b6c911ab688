//! Drawing by line and by address.

use et16xx::DrawError::{NoSuchAddress, NoSuchGrid, NoSuchSegment};
use et16xx::{Chip, DrawError, ET1616, ET1624, ET1629C, ET1640, ET6224R, Frame, Segments};

use crate::support::*;

fn refused<C: Chip>(draw: impl Fn(&mut Frame<C>) -> Result<(), DrawError>) -> DrawError {
    let mut frame = Frame::default();
    scribble(&mut frame, 0);
    let before = frame;
    let error = draw(&mut frame).unwrap_err();
    assert_eq!(frame, before);
    error
}

#[test]
fn what_the_chip_lacks_is_an_error_and_changes_nothing() {
    let (seg1, seg11, seg12) = (Segments::SEG1, Segments::SEG11, Segments::SEG12);
    assert_eq!(refused::<ET1624<4>>(|f| f.set_grid(7, seg1)), NoSuchGrid(7));
    assert_eq!(
        refused::<ET1624<4>>(|f| f.set_byte(0x08, 0x01)),
        NoSuchGrid(5)
    );
    assert_eq!(
        refused::<ET1624<7>>(|f| f.set_grid(1, seg1 | seg12)),
        NoSuchSegment(12)
    );
    assert_eq!(
        refused::<ET1624<7>>(|f| f.set_byte(0x0E, 0)),
        NoSuchAddress(0x0E)
    );
    assert_eq!(
        refused::<ET6224R<4>>(|f| f.set_grid(1, seg11)),
        NoSuchSegment(11)
    );
    assert_eq!(
        refused::<ET6224R<4>>(|f| f.set_led(1, 11, false)),
        NoSuchSegment(11)
    );
    assert_eq!(
        refused::<ET6224R<4>>(|f| f.set_byte(0x03, 0x04)),
        NoSuchSegment(11)
    );
    assert_eq!(
        refused::<ET1616>(|f| f.set_byte(0x01, 0)),
        NoSuchAddress(0x01)
    );
    assert_eq!(
        refused::<ET1616>(|f| f.set_byte_at::<0x06>(0x80)),
        NoSuchSegment(8)
    );
    assert_eq!(
        refused::<ET1629C>(|f| f.set_grid(1, Segments::all())),
        NoSuchSegment(16)
    );
    for number in [0, 17, 255] {
        assert_eq!(
            refused::<ET1640>(|f| f.set_led(number, 1, true)),
            NoSuchGrid(number)
        );
        assert_eq!(
            refused::<ET1640>(|f| f.grid(number).map(drop)),
            NoSuchGrid(number)
        );
        assert_eq!(
            refused::<ET1640>(|f| f.led(1, number).map(drop)),
            NoSuchSegment(number)
        );
    }
}

#[test]
fn the_addresses_are_those_of_the_datasheets() {
    fn valid<C: Chip>() -> Vec<u8> {
        (0..=255)
            .filter(|address| Frame::<C>::new().set_byte(*address, 0).is_ok())
            .collect()
    }
    assert_eq!(valid::<ET1616>(), [0x00, 0x02, 0x04, 0x06]);
    assert_eq!(valid::<ET1624<4>>(), Vec::from_iter(0x00..=0x0D));
    assert_eq!(valid::<ET6224R<7>>(), Vec::from_iter(0x00..=0x0D));
    assert_eq!(valid::<ET1629C>(), Vec::from_iter(0x00..=0x0F));
    assert_eq!(valid::<ET1640>(), Vec::from_iter(0x00..=0x0F));
}

#[test]
fn bytes_grids_and_leds_are_one_picture() {
    let (sim, mut led) = started::<ET6224R<4>>();
    let frame = led.frame_mut();
    frame.set_byte_at::<0x07>(0x28).unwrap();
    frame.set_led(4, 2, true).unwrap();
    frame.set_led(4, 12, false).unwrap();
    assert_eq!(frame.grid(4), Ok(Segments::SEG2 | Segments::SEG14));
    assert_eq!((frame.byte(0x06), frame.byte(0x07)), (Ok(0x02), Ok(0x20)));
    led.flush().unwrap();
    assert_eq!(sim.lit(), [(4, 2), (4, 14)]);
    assert_eq!(sim.ram()[6..8], [0x02, 0x20]);

    let mut frame = Frame::<ET1640>::new();
    frame.set_byte(0x0F, 0x81).unwrap();
    frame.set_grid(15, Segments::SEG3).unwrap();
    assert_eq!(frame.grid(15), Ok(Segments::SEG3));
    assert_eq!(frame.grid(16), Ok(Segments::SEG1 | Segments::SEG8));
}
