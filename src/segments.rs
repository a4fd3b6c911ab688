//! The set of SEG lines.

/// A set of SEG lines, for [`Frame::set_grid`](crate::Frame::set_grid). SEG1 is bit 0, SEG2 is bit
/// 1, and so on.
///
/// ```
/// use et16xx::Segments;
///
/// assert_eq!(Segments::SEG2 | Segments::SEG3, Segments::from_bits_retain(0b110));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Segments(u16);

bitflags::bitflags! {
    impl Segments: u16 {
        /// The line SEG1.
        const SEG1 = 1 << 0;
        /// The line SEG2.
        const SEG2 = 1 << 1;
        /// The line SEG3.
        const SEG3 = 1 << 2;
        /// The line SEG4.
        const SEG4 = 1 << 3;
        /// The line SEG5.
        const SEG5 = 1 << 4;
        /// The line SEG6.
        const SEG6 = 1 << 5;
        /// The line SEG7.
        const SEG7 = 1 << 6;
        /// The line SEG8.
        const SEG8 = 1 << 7;
        /// The line SEG9.
        const SEG9 = 1 << 8;
        /// The line SEG10.
        const SEG10 = 1 << 9;
        /// The line SEG11.
        const SEG11 = 1 << 10;
        /// The line SEG12.
        const SEG12 = 1 << 11;
        /// The line SEG13.
        const SEG13 = 1 << 12;
        /// The line SEG14.
        const SEG14 = 1 << 13;
        /// The line SEG15.
        const SEG15 = 1 << 14;
        /// The line SEG16.
        const SEG16 = 1 << 15;
    }
}

impl Segments {
    /// Whether the set holds the line with this number.
    pub(crate) const fn has_line(self, seg: u8) -> bool {
        matches!(seg, 1..=16) && (self.0 >> (seg - 1)) & 1 != 0
    }
}
