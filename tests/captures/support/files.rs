//! A waveform in each format.

use super::wave::Wave;

impl Wave {
    /// With a line for each timestamp, and the codes `!`, `"`, `#` and so on.
    pub fn vcd(&self, timescale: &str, tick_ps: i64) -> String {
        let code = |channel: usize| char::from(b'!' + channel as u8);
        let mut file = format!("$timescale {timescale} $end\n$scope module top $end\n");
        for (channel, name) in self.names.iter().enumerate() {
            file += &format!("$var wire 1 {} {name} $end\n", code(channel));
        }
        file += "$upscope $end\n$enddefinitions $end\n";
        let mut last = !self.rows[0].1;
        for (time_ps, levels) in &self.rows {
            file += &format!("#{}", (time_ps + tick_ps / 2) / tick_ps);
            for channel in (0..self.names.len()).filter(|n| ((last ^ levels) >> n) & 1 == 1) {
                file += &format!(" {}{}", (levels >> channel) & 1, code(channel));
            }
            file += "\n";
            last = *levels;
        }
        file
    }

    pub fn vcd_in_ns(&self) -> String {
        self.vcd("1 ns", 1_000)
    }

    /// `time` gets seconds.
    pub fn csv(&self, time_name: &str, separator: &str, time: impl Fn(f64) -> String) -> String {
        let mut file = format!("{time_name}{separator}{}\n", self.names.join(separator));
        for (time_ps, levels) in &self.rows {
            file += &time(*time_ps as f64 / 1e12);
            for channel in 0..self.names.len() {
                file += &format!("{separator}{}", (levels >> channel) & 1);
            }
            file += "\n";
        }
        file
    }

    /// As Saleae Logic 2 writes it.
    pub fn logic_2(&self) -> String {
        self.csv("Time [s]", ",", |seconds| format!("{seconds:.9}"))
    }
}

pub fn utf_16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}
