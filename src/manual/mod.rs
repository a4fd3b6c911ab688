//! The manual, with one page for each topic. Begin with [`getting_started`].

/// Makes a module of each page in `docs`, and runs the page's code as doctests.
///
/// A page's links lead to other files. The links in `links.md` come first, so they win, and they
/// lead to modules instead. Rustdoc does not copy images, so the pictures are placed at the end of
/// the page.
macro_rules! pages {
    ($($(#[$summary:meta])* $module:ident: $file:literal $(needs $($feature:literal)+)? $(shows $($image:literal)+)?;)*) => {$(
        $(#[$summary])*
        #[doc = ""]
        #[doc = include_str!("links.md")]
        #[cfg_attr(
            any(not(doctest), all($($(feature = $feature),+)?)),
            doc = include_str!(concat!("../../docs/", $file))
        )]
        $($(#[doc = include_str!(concat!("../../docs/images/", $image))])+)?
        pub mod $module {}
    )*};
}

pages! {
    /// What the chips do, how to wire one, and a first program.
    getting_started: "getting-started.md" shows "grids-and-segs.svg" "pico-wiring.svg";
    /// Modules that you can buy.
    boards: "boards.md" shows "all-boards.svg";
    /// The main loop, brightness, errors and async.
    driver: "driver.md" needs "async";
    /// Describing the digits, icons and bars of a panel.
    layouts: "layouts.md";
    /// Printing values, scrolling text, and fonts.
    text: "text.md" shows "font-7.svg" "font-14.svg";
    /// Drawing and scrolling on dot matrices.
    matrices: "matrices.md" needs "graphics" shows "matrix-sign.svg" "matrix-tiles.svg";
    /// Clicks, long presses and key combinations.
    keys: "keys.md" shows "key-events.svg";
    /// Code for standby, blinking, a service mode and more.
    recipes: "recipes.md" needs "async";
    /// Pull-ups, voltages, timing, SPI and shared wires.
    wiring: "wiring.md";
    /// The TM1637: which pins to use, several modules, async and keys.
    tm1637: "tm1637.md";
    /// The TM1650 and ET6226: I²C, keys and standby.
    tm1650: "tm1650.md";
    /// The pin and the delay for each HAL.
    hals: "hals.md";
    /// Testing firmware on your computer.
    testing: "testing.md" needs "async" "mock";
    /// Symptoms and their causes.
    troubleshooting: "troubleshooting.md";
    /// Trying a real chip with a Raspberry Pi Pico.
    self_test: "self-test.md";
    /// Decoding a logic analyser's recording.
    captures: "captures.md";
    /// How we read the datasheets, and our evidence.
    datasheets: "datasheets.md";
    /// Time, flash and RAM.
    performance: "performance.md";
    /// A guide to the source code.
    architecture: "architecture.md";
}
