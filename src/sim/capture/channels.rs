//! Finding a capture's channels by name.

use std::string::String;

/// The names of a capture's channels, in either case. The defaults are `stb`, `clk` and `dio`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Channels {
    /// The channel on STB. The ET1640 needs none.
    pub stb: String,
    /// The channel on CLK or SCLK.
    pub clk: String,
    /// The channel on DIO or DIN.
    pub dio: String,
}

impl Default for Channels {
    fn default() -> Self {
        Self {
            stb: "stb".into(),
            clk: "clk".into(),
            dio: "dio".into(),
        }
    }
}
