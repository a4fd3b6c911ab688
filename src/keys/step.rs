//! What all keys have in common in one update: the settings, and the time that has passed.

/// The tracker's settings, in milliseconds.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Times {
    pub(super) debounce: u16,
    pub(super) double_click: u16,
    pub(super) long_press: u16,
    pub(super) repeat: u16,
    pub(super) fastest_repeat: u16,
    pub(super) stuck: u16,
}

impl Times {
    /// The time between two repeats of a key that has been down for `down_ms`.
    pub(super) fn repeat_after(&self, down_ms: u16) -> u16 {
        let halvings = down_ms.saturating_sub(self.long_press) / 1_024;
        let faster = self.repeat.checked_shr(halvings.into()).unwrap_or(0);
        faster.max(self.fastest_repeat).min(self.repeat)
    }
}

/// One update. Keys add up these times and keep no timestamps, so a wrap of the counter does no
/// harm.
pub(super) struct Step<'a> {
    pub(super) times: &'a Times,
    /// The time since the last scan.
    pub(super) elapsed_ms: u16,
    /// How much of that time counts for a key that is down. After a gap it is only a part.
    pub(super) counted_ms: u16,
    /// Whether the scan may contain a ghost.
    pub(super) is_ambiguous: bool,
}

impl Step<'_> {
    /// The length of the gap before this scan, or 0 if the scan came on time.
    pub(super) const fn gap_ms(&self) -> u16 {
        if self.counted_ms < self.elapsed_ms {
            self.elapsed_ms
        } else {
            0
        }
    }
}

/// Whether `ms` has reached a setting. A setting of 0 is turned off, and is never reached.
pub(super) const fn has_reached(ms: u16, setting: u16) -> bool {
    setting != 0 && ms >= setting
}
