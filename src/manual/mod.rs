//! The manual: one page for each topic. It holds no code.

/// Makes a module of each page in `docs`, and runs its code as doctests if the features allow.
///
/// A page's links lead to files. Those in `links.md` come first and so win, and lead to modules.
/// Rustdoc copies no images, so they lead to an empty one, and the pictures follow the page.
macro_rules! pages {
    ($($(#[$summary:meta])* $module:ident: $file:literal $(needs $feature:literal)? $(shows $($image:literal)+)?;)*) => {$(
        $(#[$summary])*
        #[doc = ""]
        #[doc = include_str!("links.md")]
        #[cfg_attr(
            any(not(doctest), all($(feature = $feature)?)),
            doc = include_str!(concat!("../../docs/", $file))
        )]
        $($(#[doc = include_str!(concat!("../../docs/images/", $image))])+)?
        pub mod $module {}
    )*};
}

pages! {
    #[doc = "Boards that you can buy, and a first program."]
    boards: "boards.md" shows "all-boards.svg";
    #[doc = "Pull-ups, voltages, timing, SPI and shared wires."]
    wiring: "wiring.md";
    #[doc = "The TM1637: which pins to use, several modules, async and keys."]
    tm1637: "tm1637.md" needs "sim";
    #[doc = "The pin and the delay for each HAL."]
    hals: "hals.md";
    #[doc = "Stating a whole panel, and mapping an unknown one."]
    layouts: "layouts.md" needs "graphics";
    #[doc = "What can be printed, scrolling and fonts."]
    text: "text.md" shows "font-7.svg" "font-14.svg";
    #[doc = "Key events, chords and sleep."]
    keys: "keys.md" shows "key-events.svg";
    #[doc = "Host tests with the simulator or mock pins."]
    testing: "testing.md" needs "mock";
    #[doc = "Decoding a logic analyser's recording."]
    captures: "captures.md" needs "sim";
    #[doc = "Trying a real chip with a Raspberry Pi Pico."]
    self_test: "self-test.md";
    #[doc = "Causes, by symptom."]
    troubleshooting: "troubleshooting.md";
    #[doc = "Where we depart from the datasheets, and why."]
    datasheets: "datasheets.md";
    #[doc = "Speed and size, and how they are measured."]
    performance: "performance.md";
    #[doc = "The modules, adding a chip, and the maintainers' checks."]
    architecture: "architecture.md";
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
