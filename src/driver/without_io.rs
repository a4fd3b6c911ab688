//! The methods that do no I/O, and so are the same on both drivers.

macro_rules! methods_without_io {
    () => {
        /// Sets the brightness that the display starts with. This does no I/O.
        #[must_use]
        pub const fn with_brightness(mut self, brightness: Brightness) -> Self {
            self.state.control.set_brightness(brightness);
            self.state.forget();
            self
        }

        /// Sets whether the display starts on. This does no I/O.
        ///
        /// Pass `false` for a panel that must stay dark until you
        /// [turn it on](Self::queue_display_on).
        #[must_use]
        pub const fn with_display_on(mut self, on: bool) -> Self {
            self.state.control.set_on(on);
            self.state.forget();
            self
        }

        /// Makes every update send the whole picture and all the settings. Use it if the chip can
        /// reset while the MCU keeps running, as when a relay disturbs the supply.
        ///
        /// After such a reset, the chip's display is off and its RAM holds garbage. Without this
        /// option, a changed digit would leave the display dark, and a new brightness would light
        /// the garbage.
        ///
        /// A flush with no change still sends nothing, so also call [`refresh`](Self::refresh) now
        /// and then. A reset in the middle of an update can still light garbage, until the next
        /// update. [`send_raw`](Self::send_raw) still sends only its own bytes, and the next flush
        /// then sends everything.
        #[must_use]
        pub const fn with_full_updates(mut self) -> Self {
            self.state.full_updates = true;
            self
        }

        /// The picture, including changes that have not been flushed yet.
        pub const fn frame(&self) -> &Frame<CHIP> {
            &self.state.frame
        }

        /// The picture, to draw on. The display shows your changes after the next
        /// [`flush`](Self::flush).
        pub const fn frame_mut(&mut self) -> &mut Frame<CHIP> {
            &mut self.state.frame
        }

        /// Sets the brightness that the next [`flush`](Self::flush) gives the display. It does no
        /// I/O.
        ///
        /// Call it in every round of your loop if you like: `flush` sends the setting only if it
        /// changed.
        pub const fn queue_brightness(&mut self, brightness: Brightness) {
            self.state.control.set_brightness(brightness);
        }

        /// Sets whether the display is on after the next [`flush`](Self::flush). It does no I/O.
        ///
        /// Call it in every round of your loop if you like: `flush` sends the setting only if it
        /// changed. The picture is sent first, so a display that wakes up never shows its old
        /// picture. A display that turns off can show the new picture for the rest of that flush.
        pub const fn queue_display_on(&mut self, on: bool) {
            self.state.control.set_on(on);
        }

        /// The brightness that you last set or queued. It may not have been sent yet.
        pub const fn brightness(&self) -> Brightness {
            self.state.control.brightness()
        }

        /// Whether you last set or queued the display to be on. That may not have been sent yet.
        pub const fn is_display_on(&self) -> bool {
            self.state.control.is_on()
        }

        /// Gives the bus back. The chip goes on showing its picture.
        pub fn release(self) -> PINS {
            self.bus
        }
    };
}
