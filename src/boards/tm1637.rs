//! The common TM1637 modules, with four or six digits.
//!
//! A four-digit module has either a colon or dots. To find out which you have, print `"88.88"` with
//! [`DOT_DIGITS`]. If the colon lights, use [`CLOCK_DIGITS`].
//!
//! Our facts come from AceSegment and avishorp/TM1637.

use crate::bus::timing::Timing;
use crate::chip::TM1637;
use crate::keys::key::Key;
use crate::layout::digits::Digits;

/// The module with four digits, a colon in the middle, and no dots.
pub const CLOCK_DIGITS: Digits<TM1637, 4> =
    Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7]).with_colon(1, 2, 8);

/// The module with four digits, each with a dot.
pub const DOT_DIGITS: Digits<TM1637, 4> = Digits::common_cathode([1, 2, 3, 4]);

/// The module with six digits, each with a dot, and no keys.
///
/// If `123456` shows as `321654`, use [`SIX_DIGITS_WITH_KEYS`].
pub const SIX_DIGITS: Digits<TM1637, 6> = Digits::common_cathode([3, 2, 1, 6, 5, 4]);

/// The digits of the module with six digits and six [`KEYS`]. Each digit has a dot.
///
/// This module has no 10 nF capacitors, so it works with [`Timing::DEFAULT`].
pub const SIX_DIGITS_WITH_KEYS: Digits<TM1637, 6> = Digits::common_cathode([1, 2, 3, 4, 5, 6]);

/// The keys of the module with six digits and six keys: K1 with KS1 to KS6, from left to right.
///
/// The chip reports one key at a time.
///
/// ```
/// use et16xx::boards::tm1637::{KEYS, SIX_DIGITS_WITH_KEYS};
/// use et16xx::{Driver, Error, ReadBus, TM1637};
///
/// // Shows the number of the key that is down.
/// fn poll<B: ReadBus>(led: &mut Driver<TM1637, B>) -> Result<(), Error<B::Error>> {
///     let scan = led.read_keys()?;
///     if let Some(index) = KEYS.iter().position(|key| scan.is_pressed(*key)) {
///         SIX_DIGITS_WITH_KEYS.print(led.frame_mut(), index + 1)?;
///     }
///     led.flush()
/// }
/// ```
pub const KEYS: [Key; 6] = [key(1), key(2), key(3), key(4), key(5), key(6)];

/// The timing for a module with 10 kΩ and 10 nF on both lines, as many modules have.
///
/// It also works with all the other modules.
pub const TIMING: Timing = Timing::DEFAULT.with_dio_rise_ns(161_000);

const fn key(ks: u8) -> Key {
    Key::at(TM1637, 1, ks)
}
