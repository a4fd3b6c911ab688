//! Reads numbers and units from text. We use no floating point, because it would round the times.

/// One second, as a power of ten of nanoseconds.
pub(super) const SECONDS: i32 = 9;
/// We drop any further digits. No analyser is that exact.
const MAX_DIGITS: i32 = 30;

/// The number `mantissa` × 10^`exponent`. It keeps trailing zeros: 1.50 is 150 × 10^-2.
#[derive(Clone, Copy)]
pub(super) struct Decimal {
    pub(super) mantissa: i128,
    pub(super) exponent: i32,
}

impl Decimal {
    /// Reads a number. It may have a sign, a decimal point or decimal comma, and an exponent.
    pub(super) fn parse(text: &[u8]) -> Option<Self> {
        let (sign, text) = match text {
            // E2 88 92 is U+2212, the minus sign of some locales.
            [b'-', rest @ ..] | [0xE2, 0x88, 0x92, rest @ ..] => (-1, rest),
            [b'+', rest @ ..] => (1, rest),
            _ => (1, text),
        };
        let mut parts = text.splitn(2, |byte| matches!(byte, b'e' | b'E'));
        let digits = parts.next()?;
        let mut exponent = match parts.next() {
            Some(power) => i32::from(core::str::from_utf8(power).ok()?.parse::<i16>().ok()?),
            None => 0,
        };
        let (mut mantissa, mut count, mut in_fraction) = (0_i128, 0, false);
        for byte in digits {
            match byte {
                b'.' | b',' if !in_fraction => in_fraction = true,
                b'0'..=b'9' if count < MAX_DIGITS => {
                    mantissa = 10 * mantissa + i128::from(byte - b'0');
                    count += i32::from(mantissa != 0);
                    exponent -= i32::from(in_fraction);
                }
                b'0'..=b'9' => exponent += i32::from(!in_fraction),
                _ => return None,
            }
        }
        let mantissa = sign * mantissa;
        let has_digit = digits.iter().any(u8::is_ascii_digit);
        has_digit.then_some(Self { mantissa, exponent })
    }

    /// Multiplies by 10^`power`, and rounds to a whole number. Returns `None` on overflow.
    pub(super) fn scaled(self, power: i32) -> Option<i128> {
        let power = self.exponent + power;
        let factor = 10_i128.checked_pow(power.unsigned_abs());
        if power >= 0 {
            return self.mantissa.checked_mul(factor?);
        }
        Some(factor.map_or(0, |divisor| {
            (self.mantissa + divisor / 2).div_euclid(divisor)
        }))
    }
}

/// Splits a text such as `62.5 ns` into the number and the rest.
pub(super) fn quantity(text: &str) -> Option<(Decimal, &str)> {
    let text = text.trim_start();
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let (number, rest) = text.split_at(text.find(|c| !is_numeric(c)).unwrap_or(text.len()));
    // A spreadsheet may add commas at the end of a line.
    let number = Decimal::parse(number.trim_end_matches(',').as_bytes())?;
    Some((number, rest.trim_start()))
}

/// Reads a unit of time, as a power of ten of nanoseconds. For example, `us` gives 3.
pub(super) fn time_unit(name: &str) -> Option<i32> {
    Some(match name.to_lowercase().as_str() {
        "s" | "sec" | "second" | "seconds" => SECONDS,
        "ms" | "milliseconds" => 6,
        "us" | "\u{B5}s" | "\u{3BC}s" | "microseconds" => 3,
        "ns" | "nanoseconds" => 0,
        "ps" | "picoseconds" => -3,
        "fs" | "femtoseconds" => -6,
        _ => return None,
    })
}

/// Reads a sample rate, such as `1.5 MHz` or `1500000`, from the start of the text.
pub(super) fn hertz(text: &str) -> Option<u64> {
    let (number, rest) = quantity(text)?;
    let unit = rest.split(|c: char| !c.is_alphabetic()).next()?;
    let power = match unit.to_lowercase().trim_end_matches("hz") {
        "" => 0,
        "k" => 3,
        "m" => 6,
        "g" => 9,
        _ => return None,
    };
    let hertz = u64::try_from(number.scaled(power)?).ok()?;
    (hertz > 0).then_some(hertz)
}
