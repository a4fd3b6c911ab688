//! Reads the `metadata` file of a sigrok session.

use std::collections::BTreeMap;
use std::format;
use std::io::BufRead;
use std::string::String;
use std::vec::Vec;

use crate::sim::capture::error::{ReplayError, Result, excerpt};
use crate::sim::capture::format::decimal::hertz;
use crate::sim::capture::format::text::Text;
use crate::sim::capture::format::{Channel, Kind, VOLTS};
use crate::sim::capture::limits;

pub(super) struct Metadata {
    /// The signal number of a logic channel is the number of its bit in a sample.
    pub(super) channels: Vec<Channel>,
    pub(super) sample_rate: u64,
    pub(super) sample_bytes: usize,
    /// The names of the files that hold logic samples begin with this text.
    pub(super) capture_file: String,
}

impl Metadata {
    pub(super) fn read(input: impl BufRead) -> Result<Self> {
        let (mut text, mut line, mut bytes) = (Text::new(input)?, Vec::new(), 0);
        let mut channels = BTreeMap::new();
        let (mut sample_rate, mut sample_bytes, mut capture_file) = (None, None, None);
        while text.read_line(&mut line)? {
            bytes += line.len() + 1;
            limits::HEADER.check(bytes)?;
            let line = String::from_utf8_lossy(&line);
            if line.trim() == "[device 2]" {
                return Err(session_error(
                    "holds several devices: save one of them alone",
                ));
            }
            let Some((key, value)) = line.split_once('=') else {
                continue;
            };
            match (key.trim(), value.trim()) {
                ("samplerate", rate) => sample_rate = hertz(rate),
                ("unitsize", size) => sample_bytes = size.parse::<usize>().ok(),
                ("capturefile", name) => capture_file = Some(name.into()),
                (key, name) => channels.extend(channel(key, name).map(|c| (c.signal, c))),
            }
            limits::CHANNELS.check(channels.len())?;
        }

        let channels: Vec<Channel> = channels.into_values().collect();
        let last_logic = channels.iter().rfind(|channel| channel.kind == Kind::Logic);
        let (Some(last_logic), Some(capture_file)) = (last_logic, capture_file) else {
            return Err(session_error(&format!("has no logic channel. {VOLTS}")));
        };
        let sample_bytes =
            sample_bytes.ok_or_else(|| session_error("is damaged: it has no unitsize"))?;
        limits::CHANNELS.check(sample_bytes.saturating_mul(8))?;
        if last_logic.signal >= 8 * sample_bytes {
            let name = excerpt(&last_logic.name);
            return Err(session_error(&format!(
                "is damaged: no sample holds {name:?}"
            )));
        }
        let no_times = || session_error("has no sample rate, so its times are missing");
        Ok(Self {
            channels,
            sample_rate: sample_rate.ok_or_else(no_times)?,
            sample_bytes,
            capture_file,
        })
    }
}

/// Reads a channel from a line such as `probe1=D0` or `analog9=A0`.
fn channel(key: &str, name: &str) -> Option<Channel> {
    let (kind, number) = match key.strip_prefix("probe") {
        Some(number) => (Kind::Logic, number),
        None => (Kind::Analog, key.strip_prefix("analog")?),
    };
    let index = number.parse::<usize>().ok()?.checked_sub(1)?;
    Some(Channel {
        name: name.replace("\\s", " ").replace("\\\\", "\\"),
        kind,
        // Analog channels get high numbers, so that they never share one with a logic channel.
        signal: match kind {
            Kind::Logic => index,
            _ => index.saturating_add(limits::CHANNELS.max),
        },
    })
}

pub(super) fn session_error(what: &str) -> ReplayError {
    ReplayError(format!("the sigrok session {what}"))
}
