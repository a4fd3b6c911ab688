//! Which LED is which segment of which digit.

use super::digit::{DOT_SLOT, Digit, RIGHT_MIDDLE_SLOT, SLOTS};
use super::error::LayoutError;
use super::led::Led;
use super::leds::Leds;
use super::partial::{PARTIAL, Partial};
use crate::chip::{Chip, has_grid};
use crate::font::{Font, Shape};
use crate::frame::Frame;
use crate::hook::Hook;

/// The wiring of a row of `N` seven- or fourteen-segment digits, and the way to print on them.
///
/// ```
/// use et16xx::{Digits, ET6224R, Frame};
///
/// const PANEL: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
///
/// let mut frame = Frame::new();
/// PANEL.print(&mut frame, "21.5°")?;
/// # Ok::<(), et16xx::DrawError>(())
/// ```
///
/// It is checked only against itself. Cut several numbers from one layout with
/// [`field`](Self::field), and list a panel's parts in [`Leds::assert_disjoint`].
///
/// Digits are listed left to right, and their positions count from 0. Segments are listed from `a`
/// up, with the dot last if there is one: 7 or 8 entries make a seven-segment digit, and 14 or 15 a
/// fourteen-segment one. Where g and h are one LED, list it for both.
///
/// ```text
///  ─a─      ───a───
/// f   b    f i j k b
///  ─g─      ─g─ ─h─
/// e   c    e l m n c
///  ─d─      ───d───
/// ```
///
/// # Panics
///
/// Make a layout a `const`. One that names a line which the chip lacks in its mode, one LED twice,
/// or a position or segment which the layout lacks then fails to compile. Built at run time, it
/// would panic in the same cases: use [`try_from_leds`](Self::try_from_leds) there. A `const` that is
/// generic over the chip is checked by `cargo build`, but not by `cargo check`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Digits<CHIP, const N: usize> {
    pub(crate) font: Font,
    pub(crate) digits: [Digit; N],
    /// The marks that turning the panel over has put before the first digit. They stay dark.
    pub(super) leading: Digit,
    /// The LEDs that a print clears: those of the digits and marks, and any mark that a join left
    /// without a place.
    pub(super) leds: Leds<CHIP>,
    /// Set if a digit cannot show every shape.
    pub(crate) partial: Hook<&'static Partial>,
    /// Those of `with_icons`.
    pub(super) icons: Leds<CHIP>,
    /// In a field, the rest of the digits that it was cut from.
    pub(super) siblings: Leds<CHIP>,
}

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Seven-segment digits on these GRID lines, with a to g on SEG1 to SEG7. The dots are on SEG8,
    /// if the chip has it.
    #[track_caller]
    pub const fn common_cathode(grids: [u8; N]) -> Self {
        if CHIP::SEGMENTS.has_line(8) {
            Self::common_cathode_wired(grids, [1, 2, 3, 4, 5, 6, 7, 8])
        } else {
            Self::common_cathode_wired(grids, [1, 2, 3, 4, 5, 6, 7])
        }
    }

    /// Seven-segment digits on these SEG lines, with a to g on GRID1 to GRID7. The dots are on
    /// GRID8, if the chip has it.
    #[track_caller]
    pub const fn common_anode(segs: [u8; N]) -> Self {
        if has_grid::<CHIP>(8) {
            Self::common_anode_wired(segs, [1, 2, 3, 4, 5, 6, 7, 8])
        } else {
            Self::common_anode_wired(segs, [1, 2, 3, 4, 5, 6, 7])
        }
    }

    /// Digits on these GRID lines, with their segments on these SEG lines.
    #[track_caller]
    pub const fn common_cathode_wired<const S: usize>(grids: [u8; N], segs: [u8; S]) -> Self {
        Self::from_leds(cross(grids, segs, true))
    }

    /// Digits on these SEG lines, with their segments on these GRID lines.
    #[track_caller]
    pub const fn common_anode_wired<const S: usize>(segs: [u8; N], grids: [u8; S]) -> Self {
        Self::from_leds(cross(segs, grids, false))
    }

    /// Any wiring at all: a (GRID, SEG) pair for each segment of each digit.
    #[track_caller]
    pub const fn from_leds<const S: usize>(leds: [[(u8, u8); S]; N]) -> Self {
        LayoutError::refuse(Self::try_from_leds(leds))
    }

    /// [`from_leds`](Self::from_leds) for wiring that is known only at run time.
    ///
    /// # Errors
    ///
    /// If it names a line that the chip lacks in this mode, or one LED twice.
    pub const fn try_from_leds<const S: usize>(
        leds: [[(u8, u8); S]; N],
    ) -> Result<Self, LayoutError> {
        const { require_counts(N, S) };
        let (segments, font) = if S < 14 {
            (7, Font::SEVEN)
        } else {
            (14, Font::FOURTEEN)
        };
        let mut layout = Self::unwired(font);
        let mut position = 0;
        while position < N {
            let (mut slots, mut entry) = ([Led::NONE; SLOTS], 0);
            while entry < S {
                let (grid, seg) = leds[position][entry];
                let slot = if entry < segments { entry } else { DOT_SLOT };
                slots[slot] = match layout.leds.take(grid, seg) {
                    Ok(led) => led,
                    Err(_) if slot == RIGHT_MIDDLE_SLOT && slots[slot - 1].is_at(grid, seg) => {
                        layout.partial = Hook(Some(&PARTIAL));
                        slots[slot - 1]
                    }
                    Err(error) => return Err(error),
                };
                entry += 1;
            }
            layout.digits[position] = Digit::new(slots);
            position += 1;
        }
        Ok(layout)
    }

    pub(super) const fn unwired(font: Font) -> Self {
        Self {
            font,
            digits: [Digit::EMPTY; N],
            leading: Digit::EMPTY,
            leds: Leds::EMPTY,
            partial: Hook::NONE,
            icons: Leds::EMPTY,
            siblings: Leds::EMPTY,
        }
    }

    /// Shows one shape on each digit. An LED that serves two slots is lit if either is.
    pub(crate) fn paint(&self, frame: &mut Frame<CHIP>, shapes: &[Shape]) {
        paint(frame, &self.leds, &self.digits, shapes);
    }
}

/// One copy serves a chip's layouts of every length.
#[inline(never)]
fn paint<CHIP: Chip>(
    frame: &mut Frame<CHIP>,
    leds: &Leds<CHIP>,
    digits: &[Digit],
    shapes: &[Shape],
) {
    leds.turn_off(frame);
    for (digit, shape) in digits.iter().zip(shapes) {
        digit.light(frame, *shape);
    }
}

/// For use in a `const` block, where it is a compile error.
#[track_caller]
const fn require_counts(digits: usize, leds_of_each: usize) {
    assert!(digits > 0, "a layout needs at least one digit");
    assert!(
        matches!(leds_of_each, 7 | 8 | 14 | 15),
        "in a `Digits` layout, list 7 or 14 segments for a digit, and then its dot if any"
    );
}

/// The (GRID, SEG) pairs of digits that each have one common line and share their segment lines.
const fn cross<const N: usize, const S: usize>(
    commons: [u8; N],
    lines: [u8; S],
    commons_are_grids: bool,
) -> [[(u8, u8); S]; N] {
    let mut leds = [[(0, 0); S]; N];
    let mut at = 0;
    while at < N * S {
        let (common, line) = (commons[at / S], lines[at % S]);
        leds[at / S][at % S] = if commons_are_grids {
            (common, line)
        } else {
            (line, common)
        };
        at += 1;
    }
    leds
}
