//! The two public methods that replay a capture.

use std::io::{BufRead, Read, Seek};

use super::channels::{Channels, find_all};
use super::error::ReplayError;
use super::event::Event;
use super::format::Reader;
use super::format::vcd::Vcd;
use super::player::Player;
use super::sampling::Sampling;
use super::survey::survey;
use crate::sim::Sim;
use crate::sim::chip::part::Part;

fn check_protocol(part: Part) -> Result<(), ReplayError> {
    if !part.is_i2c() {
        return Ok(());
    }
    let advice = "replay does not decode the protocol of the TM1650 and the ET6226. Use sigrok's \
        `i2c` decoder: sigrok-cli -i FILE -P i2c:scl=CLK:sda=DIO:address_format=unshifted";
    Err(ReplayError(advice.into()))
}

/// Replaying a capture.
impl Sim {
    /// Plays a logic analyser's VCD file into a simulated chip. Returns the chip in its final
    /// state.
    ///
    /// This method reads the file only once, so the file can be a stream. It calls `on_event` for
    /// each transaction, broken rule and note. The returned chip does not keep these events.
    ///
    /// `channels` must give the name of each wire. Timing rules are checked only as exactly as the
    /// file's sample rate allows. If the file gives no sample rate, its timescale is used. To find
    /// the wires and the sample rate from the traffic, use [`replay_file`](Self::replay_file).
    ///
    /// A capture can begin at any time. So the chip starts with its display on, its RAM blank, and
    /// in its first mode. A transaction is left out if the capture has only a part of it.
    ///
    /// ```
    /// use et16xx::sim::{Channels, Part, Sim};
    /// use et16xx::{Driver, ET1629C};
    ///
    /// // Record a capture with the simulator.
    /// let recorder = Sim::new(Part::ET1629C);
    /// let mut led = Driver::new(ET1629C, recorder.three_wire());
    /// led.init()?;
    /// led.frame_mut().set_led(2, 3, true)?;
    /// led.flush()?;
    /// let mut vcd = Vec::new();
    /// recorder.write_vcd(&mut vcd)?;
    ///
    /// let print = |event| println!("{event:?}");
    /// let sim = Sim::replay(Part::ET1629C, &vcd[..], &Channels::default(), print)?;
    /// assert_eq!(sim.lit(), [(2, 3)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns a [`ReplayError`] in these cases. `on_event` may already have been called.
    ///
    /// - `part` is the TM1650. Use sigrok's `i2c` decoder for that chip.
    /// - The file cannot be read, is not VCD, or is damaged.
    /// - The file has no logic channel with one of the names in `channels`.
    /// - The file exceeds a limit. [`replay_file`](Self::replay_file) lists the limits.
    pub fn replay(
        part: Part,
        vcd: impl BufRead,
        channels: &Channels,
        mut on_event: impl FnMut(Event),
    ) -> Result<Self, ReplayError> {
        check_protocol(part)?;
        let mut vcd = Vcd::open(vcd)?;
        let wires = find_all(vcd.channels(), &channels.names(part))?;
        let sampling = match vcd.sample_rate() {
            Some(hertz) => Sampling::at_rate(hertz, vcd.resolution_ns()),
            None => Sampling::every(vcd.resolution_ns()),
        };
        let mut player = Player::new(part, sampling, 0, false);
        let notes = vcd.read(&wires, true, &mut |sample| {
            player.play(sample, &mut on_event)
        })?;
        notes.cut_off.map(Event::Note).map(on_event);
        Ok(player.into_sim())
    }

    /// Plays a logic analyser's file into a simulated chip. Returns the chip in its final state.
    ///
    /// The file can be VCD. With the feature `captures`, it can also be CSV or a sigrok session.
    /// This method calls `on_event` for each transaction, broken rule and note. It reads the file
    /// at least twice, but never holds the whole file in memory.
    ///
    /// In `channels`, set the names that you know. This method [finds the other
    /// wires](Channels#wires-that-you-do-not-name). It reports what it found as [`Event::Note`],
    /// before any other event.
    ///
    /// A capture can begin at any time. So the chip starts with its display on, its RAM blank, and
    /// in its first mode. A transaction is left out if the capture has only a part of it. [The
    /// manual](crate::manual::captures) says how to record and save a capture.
    ///
    /// ```no_run
    /// use et16xx::sim::{Channels, Event, Part, Sim};
    ///
    /// let file = std::fs::File::open("capture.vcd")?;
    /// let print = |event| match event {
    ///     Event::Transaction(transaction) => println!("{transaction}"),
    ///     Event::Violation(violation) => println!("{violation}"),
    ///     Event::Note(note) => eprintln!("{note}"),
    ///     _ => {}
    /// };
    /// let sim = Sim::replay_file(Part::TM1637, file, &Channels::default(), print)?;
    /// println!("{}", sim.draw());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns a [`ReplayError`] in these cases:
    ///
    /// - `part` is the TM1650. Use sigrok's `i2c` decoder for that chip.
    /// - The file cannot be read, is in another format, or is damaged.
    /// - The file has no logic channel with a name that you set in `channels`.
    /// - The traffic does not show which channel is which wire.
    /// - The sample rate is too low to decode the traffic.
    /// - The file exceeds one of the limits below.
    ///
    /// # Formats
    ///
    /// | Format | The file may have |
    /// |---|---|
    /// | sigrok session | More than eight channels, several chunks of samples, and analog channels (which are ignored) |
    /// | CSV | Commas, semicolons, tabs or vertical bars between cells. Decimal commas, exponents and quotes. Blank lines, and lines above the header |
    /// | VCD | Any timescale. Scopes with any name or no name. Other variables of any type. The lines that `sigrok-cli` prints for an analog channel |
    ///
    /// In CSV and VCD:
    ///
    /// - The text may be UTF-8 or UTF-16, with any line ends.
    /// - If the last line is cut off, the earlier lines are decoded, with a note.
    /// - `X` in CSV and `$dumpoff` in VCD mark a gap in the recording. A transaction with a gap is
    ///   left out.
    /// - In VCD, the value `z` counts as high.
    ///
    /// A CSV file needs a header row, one time column, and a column of 0 and 1 for each wire.
    ///
    /// - The unit can be in the column's name (`Time [s]`, `time_ns`) or in each cell (`125 ns`,
    ///   `4.860 530 ms`).
    /// - Times with no unit are read as seconds, with a note. If they are all whole numbers, the
    ///   file is refused.
    /// - Times may be negative, or dates such as `2026-01-30T14:06:09.197352115Z`. Time is then
    ///   counted from the first row.
    /// - The file is refused if a time is missing, or if rounding has given two changes the same
    ///   time.
    ///
    /// [The manual](crate::manual::captures#formats) names the programs whose real files we have
    /// tested. For everything else here, including the gaps of Saleae Logic 2, we have tested only
    /// files that imitate the format.
    ///
    /// # Files from sigrok-cli
    ///
    /// Save a session if you can, because the other exports have faults.
    ///
    /// - Keep the comment lines at the top of a CSV file. They are needed to correct the times. Up
    ///   to libsigrok 0.5 the times run slow, and in 0.6 some times are one unit early. With
    ///   `label=channel`, the unit of time also comes from the comments.
    /// - Turn analog channels off for CSV, or the file is refused.
    /// - Do not use the CSV option `dedup` with libsigrok 0.6. It counts rows instead of samples,
    ///   so the times are wrong.
    /// - Do not use `-C` when you export VCD. The file can have the wrong channels.
    ///
    /// # Sample rate
    ///
    /// This method uses the sample rate that the file gives. If the file gives none, it takes the
    /// lowest rate that explains the times of all edges. A converted file often claims 1 GHz or
    /// more. If its edges fit a far lower rate, that lower rate is used. So a very regular waveform
    /// can seem to have a lower sample rate than it has.
    ///
    /// A timing rule counts as broken only if the time is too short by a whole sample, plus any
    /// rounding in the file. With a sample every 40 ns, a measured 80 ns passes a 100 ns rule,
    /// because the real time may be 119 ns. A note lists the rules that cannot be checked.
    ///
    /// The seven clock periods of each byte are also measured together. If they are too short, that
    /// breaks [`ClockPeriod`](crate::sim::Rule::ClockPeriod).
    ///
    /// DIO and CLK can change in the same sample, so that their order is unknown. The other bits
    /// then decide. If the MCU usually changes DIO just after CLK rises, DIO's old level is read.
    /// Otherwise the new level is read. There is a note, unless the other bits show that DIO
    /// changes first.
    ///
    /// # A capture that is too coarse
    ///
    /// At a low sample rate, the analyser misses clock pulses, or start and stop conditions. If
    /// this affects more than about one transaction in twenty, the capture is refused as "too
    /// coarse to decode".
    ///
    /// Some well-known two-wire drivers really do leave out a stop condition. So this method
    /// measures the clock pulses, and the steps of each start and stop condition:
    ///
    /// - If they last two samples or more, the capture is decoded. It breaks the rule
    ///   [`MissingEnd`](crate::sim::Rule::MissingEnd). If two commands are joined into one
    ///   transaction, a note warns you.
    /// - If they last one sample or less, the sample rate is taken to be the cause.
    ///
    /// Below 2.5 MHz, a two-wire capture is also refused if start conditions are missing, or if
    /// most transactions have an incomplete byte.
    ///
    /// # Limits
    ///
    /// A file is refused as soon as it exceeds a limit. The limit for a transaction applies once
    /// the wires are known.
    ///
    /// | What | Limit |
    /// |---|---|
    /// | A line | 1 MiB |
    /// | A transaction | 65,536 bytes |
    /// | The nesting of VCD scopes | 256 deep |
    /// | Channels, or VCD variables | 65,536 |
    /// | A VCD header, or a session's metadata or zip directory | 16 MiB |
    ///
    /// The run time is proportional to the size of the file. Memory use does not grow, except by
    /// about 600 bytes for each chunk of a session.
    pub fn replay_file(
        part: Part,
        mut file: impl Read + Seek,
        channels: &Channels,
        mut on_event: impl FnMut(Event),
    ) -> Result<Self, ReplayError> {
        check_protocol(part)?;
        let found = survey(part, &mut file, channels)?;
        let notes = found.notes.iter().cloned();
        notes.map(Event::Note).for_each(&mut on_event);
        Ok(found.play(&mut file, on_event)?.into_sim())
    }
}
