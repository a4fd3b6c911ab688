//! Waveforms, drawn from the datasheets with none of the crate's code.

const SECOND_PS: i128 = 1_000_000_000_000;
const STB: usize = 0;
pub(super) const CLK: usize = 1;
pub(super) const DIO: usize = 2;

#[derive(Clone, Debug)]
pub struct Wave {
    pub names: Vec<String>,
    /// The time in picoseconds, and the levels from then on, with the nth channel at bit n.
    pub rows: Vec<(i64, u64)>,
}

/// The times that an MCU keeps.
#[derive(Clone, Copy, Debug)]
pub struct Master {
    pub low_ns: i64,
    pub high_ns: i64,
    pub setup_ns: i64,
    /// The wait after each byte, and at each step around a transaction.
    pub pause_ns: i64,
}

impl Master {
    /// Like an appliance: slow, but with DIO set just before CLK rises.
    pub const SLOW: Self = Self {
        low_ns: 4_130,
        high_ns: 3_570,
        setup_ns: 150,
        pause_ns: 5_210,
    };

    /// The datasheet's least pulses and setup time.
    pub const FASTEST: Self = Self {
        low_ns: 400,
        high_ns: 400,
        setup_ns: 100,
        pause_ns: 2_003,
    };

    pub fn three_wire(self, script: &[impl AsRef<[u8]>]) -> Wave {
        self.draw(script, &[(STB, false)], &[(STB, true)])
    }

    /// The channel stb stays high.
    pub fn two_wire(self, script: &[impl AsRef<[u8]>]) -> Wave {
        let end = [(CLK, false), (DIO, false), (CLK, true), (DIO, true)];
        self.draw(script, &[(DIO, false)], &end)
    }

    fn draw(
        self,
        script: &[impl AsRef<[u8]>],
        start: &[(usize, bool)],
        end: &[(usize, bool)],
    ) -> Wave {
        let mut rows = vec![(0, 0b111)];
        let (mut now_ps, mut levels) = (10_000_000, 0b111);
        let mut set = |(wire, high): (usize, bool), then_ns: i64| {
            levels = levels & !(1 << wire) | (u64::from(high) << wire);
            push(&mut rows, now_ps, levels);
            now_ps += 1_000 * then_ns;
        };
        for transaction in script {
            start.iter().for_each(|step| set(*step, self.pause_ns));
            for byte in transaction.as_ref() {
                for bit in 0..8 {
                    let pause_ns = if bit == 7 { self.pause_ns } else { 0 };
                    set((CLK, false), self.low_ns - self.setup_ns);
                    set((DIO, (byte >> bit) & 1 == 1), self.setup_ns);
                    set((CLK, true), self.high_ns + pause_ns);
                }
            }
            end.iter().for_each(|step| set(*step, self.pause_ns));
        }
        let names = ["stb", "clk", "dio"].map(String::from).into();
        Wave { names, rows }
    }
}

/// Adds a row if it changes something. It replaces one of the same time.
pub(super) fn push(rows: &mut Vec<(i64, u64)>, time_ps: i64, levels: u64) {
    if rows.last().is_some_and(|row| row.0 == time_ps) {
        rows.pop();
    }
    if rows.last().is_none_or(|row| row.1 != levels) {
        rows.push((time_ps, levels));
    }
}

/// The first sample that is not before this time.
pub fn sample_number(time_ps: i64, hertz: u64) -> usize {
    ((i128::from(time_ps) * i128::from(hertz) + SECOND_PS - 1) / SECOND_PS) as usize
}

impl Wave {
    /// What an analyser sees: each edge at the next sample, and no pulse between two samples.
    pub fn sampled(&self, hertz: u64) -> Self {
        self.map(|time_ps, levels| {
            let number = sample_number(time_ps, hertz) as i128;
            ((number * SECOND_PS / i128::from(hertz)) as i64, levels)
        })
    }

    /// With STB, CLK and DIO on these of `count` channels, which are named `Channel 0` and so on.
    pub fn probed(&self, places: [usize; 3], count: usize) -> Self {
        let mut wave = self.map(|time_ps, levels| {
            let moved = (0..3).map(|wire| ((levels >> wire) & 1) << places[wire]);
            (time_ps, moved.sum())
        });
        wave.names = (0..count).map(|n| format!("Channel {n}")).collect();
        wave
    }

    /// As behind an inverter.
    pub fn inverted(&self) -> Self {
        self.map(|time_ps, levels| (time_ps, levels ^ ((1 << self.names.len()) - 1)))
    }

    pub fn map(&self, mut change: impl FnMut(i64, u64) -> (i64, u64)) -> Self {
        let mut rows = Vec::new();
        for (time_ps, levels) in &self.rows {
            let (time_ps, levels) = change(*time_ps, *levels);
            push(&mut rows, time_ps, levels);
        }
        let names = self.names.clone();
        Self { names, rows }
    }

    /// When the first channel falls.
    pub fn starts_ns(&self) -> Vec<u64> {
        let pairs = self.rows.windows(2);
        let falls = pairs.filter(|pair| pair[0].1 & !pair[1].1 & 1 == 1);
        falls.map(|pair| (pair[1].0 as u64 + 500) / 1_000).collect()
    }
}
