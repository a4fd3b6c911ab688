//! A waveform in each format.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::wave::{Wave, sample_number};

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

    /// The files of a sigrok session: `version`, `metadata`, and then the chunks.
    pub fn session_files(&self, hertz: u64, chunk_bytes: usize) -> Vec<(String, Vec<u8>)> {
        let size = self.names.len().div_ceil(8);
        let mut metadata = format!(
            "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n\
             total probes={}\nsamplerate={} MHz\nunitsize={size}\n",
            self.names.len(),
            hertz as f64 / 1e6
        );
        for (name, number) in self.names.iter().zip(1..) {
            metadata += &format!("probe{number}={name}\n");
        }
        let mut samples = Vec::new();
        for (index, (time_ps, levels)) in self.rows.iter().enumerate() {
            let end = match self.rows.get(index + 1) {
                Some((next_ps, _)) => sample_number(*next_ps, hertz),
                None => sample_number(*time_ps, hertz) + 1,
            };
            samples.extend(levels.to_le_bytes()[..size].repeat(end - samples.len() / size));
        }
        let mut files = vec![
            ("version".into(), "2".into()),
            ("metadata".into(), metadata.into()),
        ];
        let chunks = samples.chunks(chunk_bytes).zip(1..);
        files.extend(chunks.map(|(chunk, number)| (format!("logic-1-{number}"), chunk.into())));
        files
    }

    pub fn session(&self, hertz: u64) -> Vec<u8> {
        zip(&self.session_files(hertz, 1 << 22))
    }
}

pub fn zip(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        let options = SimpleFileOptions::default();
        zip.start_file(name.as_ref(), options).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn utf_16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}
