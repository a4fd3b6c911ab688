//! The ways in which other people's firmware drives two wires.

use super::wave::{CLK, DIO, Wave, push};

#[derive(Clone, Copy, Debug)]
pub enum End {
    /// CLK low, DIO low, CLK high, DIO high.
    OwnClock,
    /// The same, with both wires falling at once.
    FallTogether,
    /// CLK stays high after the last bit. DIO falls if it is high, and rises.
    NoClock,
    /// No stop condition: CLK low, DIO high, CLK high.
    Missing,
    /// A start condition that is not meant, before `OwnClock`: DIO falls while CLK is still high.
    AfterAStart,
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// Each half of a clock, and each step of start and end.
    pub step_ns: i64,
    /// When DIO moves, after CLK has fallen.
    pub data_ns: i64,
    /// Whether each byte has a ninth clock, with DIO low.
    pub acknowledged: bool,
    pub end: End,
    pub clk_idles_high: bool,
    pub dio_idles_high: bool,
    /// How long after CLK it is that DIO goes to its idle level.
    pub idle_lag_ns: i64,
}

impl Style {
    pub const PLAIN: Self = Self {
        step_ns: 5_000,
        data_ns: 2_000,
        acknowledged: false,
        end: End::OwnClock,
        clk_idles_high: true,
        dio_idles_high: true,
        idle_lag_ns: 0,
    };

    pub const TM1637: Self = Self {
        acknowledged: true,
        ..Self::PLAIN
    };

    /// The channel stb stays high.
    pub fn draw(self, script: &[impl AsRef<[u8]>]) -> Wave {
        let step = self.step_ns;
        let mut moves = Vec::new();
        for transaction in script {
            moves.extend(self.idle());
            moves.extend([(CLK, true, step), (DIO, true, step), (DIO, false, step)]);
            for byte in transaction.as_ref() {
                for bit in 0..8 {
                    moves.extend(
                        self.clock((byte >> bit) & 1 == 1, if bit == 7 { 1_000 } else { 0 }),
                    );
                }
                if self.acknowledged {
                    moves.extend(self.clock(false, 0));
                }
            }
            moves.extend(match self.end {
                End::OwnClock => vec![(CLK, false, step), (DIO, false, step), (CLK, true, step)],
                End::FallTogether => vec![(CLK, false, 0), (DIO, false, step), (CLK, true, step)],
                End::NoClock => vec![(DIO, false, step)],
                End::Missing => vec![(CLK, false, step), (DIO, true, step), (CLK, true, step)],
                End::AfterAStart => vec![(DIO, false, step), (CLK, false, step), (CLK, true, step)],
            });
            moves.push((DIO, true, step));
        }
        moves.extend(self.idle());

        let (mut rows, mut now_ps, mut levels) = (vec![(0, 0b111)], 10_000_000, 0b111);
        for (wire, high, then_ns) in moves {
            levels = levels & !(1 << wire) | (u64::from(high) << wire);
            push(&mut rows, now_ps, levels);
            now_ps += 1_000 * then_ns;
        }
        let names = ["stb", "clk", "dio"].map(String::from).into();
        Wave { names, rows }
    }

    fn clock(self, bit: bool, wait_ns: i64) -> [(usize, bool, i64); 3] {
        [
            (CLK, false, self.data_ns),
            (DIO, bit, self.step_ns - self.data_ns),
            (CLK, true, self.step_ns + wait_ns),
        ]
    }

    /// With CLK left high, a DIO that falls is a start, which the next one's rise ends.
    fn idle(self) -> [(usize, bool, i64); 2] {
        [
            (CLK, self.clk_idles_high, self.idle_lag_ns),
            (DIO, self.dio_idles_high, self.step_ns),
        ]
    }
}
