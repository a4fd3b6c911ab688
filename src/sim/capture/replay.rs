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
    /// - The file exceeds a [limit](ReplayError#limits).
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
    /// - The file exceeds a limit.
    ///
    /// [`ReplayError`] has the exact rules for each format, and the limits.
    /// [`Violation`](crate::sim::Violation) says how the sample rate affects the timing rules.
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
