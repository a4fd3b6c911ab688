//! Reads a capture before it is played. This finds its wires and its sample period, and checks that
//! it can be decoded.

mod grid;
mod traffic;
mod wires;

use core::iter;
use std::format;
use std::io::{Read, Seek};
use std::string::String;
use std::vec::Vec;

use self::grid::Grid;
use self::traffic::{Changes, Pairing, Traffic};
use self::wires::Candidates;
use super::channels::{CLK, Channels, DIO};
use super::error::{ReplayError, Result};
use super::event::Event;
use super::format::Channel;
use super::format::recognise::open;
use super::limits;
use super::player::Player;
use super::sampling::Sampling;
use crate::sim::chip::log::Rule;
use crate::sim::chip::part::Part;
use crate::sim::chip::times::STEP_NS;

/// One chip for each protocol, and how a message describes that protocol.
const PROTOCOLS: [(Part, &str); 3] = [
    (Part::ET6224R, "three wires"),
    (Part::ET1640, "two wires"),
    (Part::TM1637, "two wires and an acknowledge"),
];

/// Everything that must be known about a capture before it can be played.
pub(super) struct Findings {
    part: Part,
    wires: Vec<Channel>,
    is_inverted: bool,
    sampling: Sampling,
    /// The file's time that counts as 0. It is 0, unless the file begins at a negative time.
    origin_ns: i64,
    /// Whether the MCU changes DIO just after CLK rises, and not before.
    has_late_data: bool,
    /// Whether a two-wire capture with a low sample rate has many partial bytes. Such a capture is
    /// decoded, but it is no reason to suggest another chip.
    is_doubtful: bool,
    pub(super) notes: Vec<String>,
}

/// Finds out how to play a capture.
///
/// If the traffic does not fit the chip, this tries the wires inverted. It then tries the other
/// protocols, so that the message can name a chip that fits.
pub(super) fn survey(
    part: Part,
    file: &mut (impl Read + Seek),
    names: &Channels,
) -> Result<Findings> {
    let mut attempt = Attempt::new(part, false, file, names)?;
    let (mut best, mut best_fit, mut advice) = (part, attempt.fit(), None);
    let is_other = |(other, _): &(Part, &str)| other.framing() != part.framing();
    let others = PROTOCOLS.into_iter().filter(is_other);
    let others = others.flat_map(|other| [(other, false), (other, true)]);
    for ((tried, protocol), is_inverted) in iter::once(((part, ""), true)).chain(others) {
        // Some numbers of clocks make whole bytes both with and without acknowledges. So a
        // two-wire capture that fits one protocol only in part may fit the other one better.
        let may_fit_better = !best.has_strobe() && !tried.has_strobe() && best_fit < 100;
        if best_fit > 0 && !may_fit_better {
            continue;
        }
        let next = Attempt::new(tried, is_inverted, file, names).ok();
        let Some(next) = next.filter(|next| next.fit() > best_fit) else {
            continue;
        };
        let fit = next.fit();
        if tried == part {
            (attempt, best_fit) = (next, fit);
        } else if next.finish(file).is_ok_and(|found| !found.is_doubtful) {
            (best, best_fit) = (tried, fit);
            let chip = format!("a chip with {protocol}, such as the {tried}");
            advice = Some(format!("the traffic fits {chip}"));
        }
    }
    let Some(advice) = advice else {
        return attempt.finish(file);
    };
    // If all wires have names, decode them as the user asked. It may be the firmware that is wrong.
    let named = attempt.candidates.by_name();
    let Some(Ok(mut found)) = named.map(|_| attempt.finish(file)) else {
        return Err(ReplayError(format!(
            "for this chip it is not clear which channel is which wire, but {advice}"
        )));
    };
    let warning = format!("warning: this may be the wrong chip: {advice}");
    found.notes.push(warning);
    Ok(found)
}

/// One pass over the file, for one protocol, with the wires either normal or inverted.
struct Attempt {
    candidates: Candidates,
    traffic: Traffic,
    /// What is known so far. [`Self::finish`] adds the wires, and what depends on them.
    found: Findings,
}

impl Attempt {
    fn new(
        part: Part,
        is_inverted: bool,
        file: &mut (impl Read + Seek),
        names: &Channels,
    ) -> Result<Self> {
        let mut reader = open(file)?;
        let candidates = Candidates::new(part, reader.channels(), names)?;
        let (channels, by_name) = (&candidates.channels, candidates.by_name());
        let mut traffic = Traffic::new(part, channels.len());
        let (mut grid, mut origin_ns) = (Grid::default(), 0);
        let notes = reader.read(channels, by_name.is_some(), &mut |sample| {
            origin_ns = sample.time_ns.min(origin_ns);
            if traffic.add(sample.inverted_if(is_inverted)) {
                grid.add_edge(sample.time_ns);
            }
            let pairing = by_name.as_ref().map(|wiring| traffic.pairing_of(wiring));
            limits::TRANSACTION.check(pairing.map_or(0, Pairing::bytes))
        })?;
        let resolution_ns = reader.resolution_ns();
        let seen = grid.sampling(resolution_ns);
        let at_rate = |hertz| Sampling::at_rate(hertz, resolution_ns);
        // A file that was converted from VCD gives the rate of its timescale, and not the rate of
        // the analyser. We can tell: the rate is 1 GHz or more, and the edges need far less.
        let is_plausible = |stated: &Sampling| stated.period_ns > 1 || seen.period_ns < 4;
        let stated = reader.sample_rate().map(at_rate).filter(is_plausible);
        let found = Findings {
            part,
            wires: Vec::new(),
            is_inverted,
            sampling: stated.unwrap_or(seen),
            origin_ns,
            has_late_data: false,
            is_doubtful: false,
            notes: notes.cut_off.into_iter().chain(notes.others).collect(),
        };
        Ok(Self {
            candidates,
            traffic,
            found,
        })
    }

    fn fit(&self) -> u64 {
        self.candidates.fit(&self.traffic)
    }

    /// Chooses the wires, and checks that the capture is fine enough to decode.
    fn finish(self, file: &mut (impl Read + Seek)) -> Result<Findings> {
        let (candidates, traffic, mut found) = (self.candidates, self.traffic, self.found);
        let (hint, notes) = (found.coarseness_hint(), &mut found.notes);
        if found.is_inverted {
            notes.push("every wire is read inverted, because only that gives commands".into());
        }
        let wiring = match candidates.by_name() {
            Some(wiring) => wiring,
            None => {
                let wiring = candidates.by_traffic(&traffic, &hint)?;
                let chosen = candidates.describe(&wiring);
                notes.push(format!("channels chosen from the traffic: {chosen}"));
                wiring
            }
        };
        if let ns @ ..0 = found.origin_ns {
            notes.push(format!(
                "times count from the first row, which the file has at {ns} ns"
            ));
        }
        notes.extend(found.sampling.unchecked_rules(found.part));
        let channel = |place: &usize| candidates.channels[*place].clone();
        found.wires = wiring.iter().map(channel).collect();
        let pairing = traffic.pairing_of(&wiring);
        found.check_clock(&traffic, &wiring)?;
        found.choose_data_edge(pairing.changes[wiring[DIO]]);
        found.check_conditions(pairing, file)?;
        Ok(found)
    }
}

impl Findings {
    /// Plays the whole file into a new chip.
    pub(super) fn play(
        &self,
        file: &mut (impl Read + Seek),
        mut on_event: impl FnMut(Event),
    ) -> Result<Player> {
        let mut player = Player::new(self.part, self.sampling, self.origin_ns, self.has_late_data);
        open(file)?.read(&self.wires, true, &mut |sample| {
            player.play(sample.inverted_if(self.is_inverted), &mut on_event)
        })?;
        Ok(player)
    }

    /// Whether a clock pulse that the chip accepts can fall between two samples.
    fn can_miss_a_pulse(&self) -> bool {
        self.sampling.period_ns > self.part.pulse_ns()
    }

    /// The end of a message about traffic that makes no sense. It is empty at a high sample rate.
    fn coarseness_hint(&self) -> String {
        if !self.can_miss_a_pulse() {
            return String::new();
        }
        let ns = self.sampling.period_ns;
        format!(", and with a sample every {ns} ns the capture may be too coarse to decode")
    }

    /// Refuses a capture that has missed clock pulses. Adds a note if it may have missed one.
    fn check_clock(&mut self, traffic: &Traffic, wiring: &[usize]) -> Result<()> {
        if !self.can_miss_a_pulse() {
            return Ok(());
        }
        let (pairing, period_ns) = (traffic.pairing_of(wiring), self.sampling.period_ns);
        let [clk_has_short_pulse, dio_has_short_pulse] = [CLK, DIO].map(|wire| {
            let shortest_ns = traffic.channels[wiring[wire]].shortest_pulse_ns;
            shortest_ns.is_some_and(|ns| ns <= self.sampling.max_error_ns)
        });
        // One glitch is no reason to refuse a long capture.
        let misses_pulses = clk_has_short_pulse && pairing.uneven > pairing.whole / 20;
        // A clock near the sample rate looks slow and steady (aliasing), but DIO still looks fast.
        let is_aliased = dio_has_short_pulse && pairing.partial > pairing.whole;
        if misses_pulses || is_aliased {
            return Err(too_coarse(&format!(
                "with a sample every {period_ns} ns, {} of {} transactions lack clock pulses",
                pairing.partial,
                pairing.partial + pairing.whole
            )));
        }
        if pairing.whole == 0 {
            let note = format!("no transaction has whole bytes{}", self.coarseness_hint());
            self.notes.push(note);
        } else if clk_has_short_pulse {
            let note = "some CLK pulses last one sample, so a shorter one could have been missed";
            self.notes.push(note.into());
        }
        Ok(())
    }

    /// Decides how to read a bit if DIO changes in the same sample in which CLK rises. Adds a note,
    /// unless the other changes show the usual order, with DIO first.
    fn choose_data_edge(&mut self, changes: Changes) {
        self.has_late_data = changes.while_high > changes.while_low;
        let how = match changes {
            Changes { with_rise: 0, .. } => return,
            _ if self.has_late_data => {
                "The others change just after it, so these are read at their old level"
            }
            Changes { while_low: 0, .. } => "They are read at their new level, which may be wrong",
            _ => return,
        };
        let count = changes.with_rise;
        let note = format!("{count} bits change in the sample in which CLK rises. {how}");
        self.notes.push(note);
    }

    /// Refuses a two-wire capture that has missed start or stop conditions. Warns if it may have
    /// missed a few.
    ///
    /// The firmware may also leave out a stop condition. So a broken transaction is blamed on the
    /// sampling only if the capture has a short step that can explain it.
    fn check_conditions(&mut self, pairing: &Pairing, file: &mut (impl Read + Seek)) -> Result<()> {
        let period_ns = self.sampling.period_ns;
        if self.part.has_strobe() || period_ns <= STEP_NS {
            return Ok(());
        }
        let (mut transactions, mut broken) = (0, 0);
        let breaks_framing = |rule| matches!(rule, Rule::MissingEnd | Rule::PartialByte);
        let player = self.play(file, |event| match event {
            Event::Transaction(_) => transactions += 1,
            Event::Violation(violation) if breaks_framing(violation.rule) => broken += 1,
            _ => {}
        })?;
        let never_stops = transactions == 0 && player.is_in_a_transaction();
        broken += u64::from(never_stops);
        let missed = broken.min(player.short_steps) + player.lost_starts();
        let what = format!("with a sample every {period_ns} ns, starts or ends are missing");
        // An aliased clock has wide pulses, but then most transactions have partial bytes.
        if missed > transactions / 20 || pairing.partial > pairing.whole {
            return Err(too_coarse(&what));
        }
        // If a missing stop condition joins two commands, the bytes depend on whether it is really
        // missing. It may have been one short pulse between two samples.
        let joins_commands = pairing.whole > transactions;
        if missed > 0 || pairing.partial > 0 || never_stops || joins_commands {
            self.notes.push(format!("warning: {what}"));
        }
        self.is_doubtful = pairing.partial > pairing.whole / 20;
        Ok(())
    }
}

fn too_coarse(evidence: &str) -> ReplayError {
    ReplayError(format!(
        "the capture is too coarse to decode, or the channels are wrong: {evidence}. Record at \
         4 MHz or more"
    ))
}
