//! The first reading of a capture: its wires, its sample period, and whether it can be decoded.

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
use self::wires::{Candidates, pairing};
use super::channels::{CLK, Channels, DIO};
use super::error::{ReplayError, Result};
use super::format::{Channel, Sample, open};
use super::limits;
use super::player::{Event, Player};
use super::sampling::Sampling;
use crate::sim::chip::log::Rule;
use crate::sim::chip::part::Part;
use crate::sim::chip::port::STEP_NS;

/// A part for each protocol.
const PROTOCOLS: [(Part, &str); 3] = [
    (Part::ET6224R, "three wires"),
    (Part::ET1640, "two wires"),
    (Part::TM1637, "two wires and an acknowledge"),
];

pub(super) struct Findings {
    part: Part,
    wires: Vec<Channel>,
    is_inverted: bool,
    sampling: Sampling,
    /// Where times count from: 0, or the first time if that is negative.
    origin_ns: i64,
    /// Whether the MCU changes DIO just after CLK rises, and not before.
    has_late_data: bool,
    /// Two wires at a low sample rate: whether over one transaction in twenty has a partial byte.
    is_doubtful: bool,
    pub(super) notes: Vec<String>,
}

impl Findings {
    pub(super) fn play(
        &self,
        file: &mut (impl Read + Seek),
        mut on_event: impl FnMut(Event),
    ) -> Result<Player> {
        let mut player = Player::new(self.part, self.sampling, self.origin_ns, self.has_late_data);
        open(file)?.read(&self.wires, true, &mut |sample| {
            player.play(upright(sample, self.is_inverted), &mut on_event)
        })?;
        Ok(player)
    }
}

/// If the traffic does not fit the part, this tries what the user would try next.
pub(super) fn survey(
    part: Part,
    file: &mut (impl Read + Seek),
    names: &Channels,
) -> Result<Findings> {
    let mut reading = Reading::new(part, false, file, names)?;
    let (mut best, mut best_fit, mut advice) = (part, reading.fit(), None);
    let others = PROTOCOLS
        .into_iter()
        .filter(|(other, _)| other.framing() != part.framing());
    let others = others.flat_map(|other| [(other, false), (other, true)]);
    for ((tried, wires), is_inverted) in iter::once(((part, ""), true)).chain(others) {
        // Some lengths are whole bytes both with an acknowledge and without.
        let is_rival = !best.has_strobe() && !tried.has_strobe() && best_fit < 100;
        if best_fit > 0 && !is_rival {
            continue;
        }
        let next = Reading::new(tried, is_inverted, file, names).ok();
        let Some(next) = next.filter(|next| next.fit() > best_fit) else {
            continue;
        };
        let fit = next.fit();
        if tried == part {
            (reading, best_fit) = (next, fit);
        } else if next.findings(file).is_ok_and(|found| !found.is_doubtful) {
            (best, best_fit) = (tried, fit);
            advice = Some(format!(
                "the traffic fits a chip with {wires}, such as the {tried}"
            ));
        }
    }
    let Some(advice) = advice else {
        return reading.findings(file);
    };
    // Wires that have names are believed, because it may be the firmware that is wrong.
    let named = reading.candidates.by_name();
    let Some(Ok(mut found)) = named.map(|_| reading.findings(file)) else {
        return Err(ReplayError(format!(
            "for this chip it is not clear which channel is which wire, but {advice}"
        )));
    };
    found
        .notes
        .push(format!("warning: this may be the wrong chip: {advice}"));
    Ok(found)
}

/// One pass over the file, for one protocol and one way up.
struct Reading {
    part: Part,
    is_inverted: bool,
    candidates: Candidates,
    traffic: Traffic,
    sampling: Sampling,
    origin_ns: i64,
    notes: Vec<String>,
}

impl Reading {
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
            if traffic.add(upright(sample, is_inverted)) {
                grid.add_edge(sample.time_ns);
            }
            match &by_name {
                Some(wiring) => limits::TRANSACTION.check(pairing(&traffic, wiring).bytes()),
                None => Ok(()),
            }
        })?;
        let seen = grid.sampling(reader.resolution_ns());
        let stated = reader
            .sample_rate()
            .map(|hertz| Sampling::at_rate(hertz, reader.resolution_ns()));
        // A file that was converted from VCD states the rate of its timescale, and not its
        // analyser's. That shows as 1 GHz or more, with edges on a far coarser grid.
        let is_plausible = |stated: &Sampling| stated.period_ns > 1 || seen.period_ns < 4;
        Ok(Self {
            part,
            is_inverted,
            candidates,
            traffic,
            sampling: stated.filter(is_plausible).unwrap_or(seen),
            origin_ns,
            notes: notes.cut_off.into_iter().chain(notes.others).collect(),
        })
    }

    fn fit(&self) -> u64 {
        self.candidates.fit(&self.traffic)
    }

    fn findings(self, file: &mut (impl Read + Seek)) -> Result<Findings> {
        let (part, sampling, origin_ns) = (self.part, self.sampling, self.origin_ns);
        let (candidates, traffic, mut notes) = (self.candidates, self.traffic, self.notes);
        if self.is_inverted {
            notes.push("every wire is read inverted, because only that gives commands".into());
        }
        let wiring = match candidates.by_name() {
            Some(wiring) => wiring,
            None => {
                let wiring = candidates.by_traffic(&traffic, &coarseness_hint(part, sampling))?;
                let chosen = candidates.describe(&wiring);
                notes.push(format!("channels chosen from the traffic: {chosen}"));
                wiring
            }
        };
        if origin_ns < 0 {
            notes.push(format!(
                "times count from the first row, which the file has at {origin_ns} ns"
            ));
        }
        notes.extend(sampling.unchecked_rules(part));
        notes.extend(check_clock(part, sampling, &traffic, &wiring)?);
        let changes = pairing(&traffic, &wiring).changes[wiring[DIO]];
        let has_late_data = changes.while_high > changes.while_low;
        notes.extend(unordered_bits(changes, has_late_data));
        let mut found = Findings {
            part,
            has_late_data,
            wires: candidates.pick(&wiring),
            is_inverted: self.is_inverted,
            sampling,
            origin_ns,
            is_doubtful: false,
            notes,
        };
        check_framing(&mut found, pairing(&traffic, &wiring), file)?;
        Ok(found)
    }
}

fn upright(sample: Sample, is_inverted: bool) -> Sample {
    let high = sample.high ^ if is_inverted { sample.known } else { 0 };
    Sample { high, ..sample }
}

fn coarseness_hint(part: Part, sampling: Sampling) -> String {
    if !sampling.can_miss_a_pulse(part) {
        return String::new();
    }
    format!(
        ", and with a sample every {} ns the capture may be too coarse to decode",
        sampling.period_ns
    )
}

fn too_coarse(evidence: &str) -> ReplayError {
    ReplayError(format!(
        "the capture is too coarse to decode, or the channels are wrong: {evidence}. Record at \
         4 MHz or more"
    ))
}

/// Refuses a capture that has missed clock pulses, and has a note for one that may have.
fn check_clock(
    part: Part,
    sampling: Sampling,
    traffic: &Traffic,
    wiring: &[usize],
) -> Result<Option<String>> {
    if !sampling.can_miss_a_pulse(part) {
        return Ok(None);
    }
    let (pairing, period_ns) = (pairing(traffic, wiring), sampling.period_ns);
    let has_one_sample_pulse = |wire: usize| {
        let shortest_ns = traffic.channels[wiring[wire]].shortest_pulse_ns;
        shortest_ns.is_some_and(|ns| ns <= sampling.slack_ns)
    };
    // One glitch in a long capture must not hide all the rest.
    let skips_beats = has_one_sample_pulse(CLK) && pairing.skipping > pairing.whole / 20;
    // A clock near the sample rate shows as a slow and steady one, which the data outruns.
    let is_aliased = has_one_sample_pulse(DIO) && pairing.partial > pairing.whole;
    if skips_beats || is_aliased {
        return Err(too_coarse(&format!(
            "with a sample every {period_ns} ns, {} of {} transactions lack clock pulses",
            pairing.partial,
            pairing.partial + pairing.whole
        )));
    }
    Ok(if pairing.whole == 0 {
        let hint = coarseness_hint(part, sampling);
        Some(format!("no transaction has whole bytes{hint}"))
    } else {
        let note = "some CLK pulses last one sample, so a shorter one could have been missed";
        has_one_sample_pulse(CLK).then(|| note.into())
    })
}

/// Refuses a two-wire capture that has missed start or stop conditions. Warns if it missed a few.
///
/// The firmware may also leave out a stop condition. So a broken transaction is blamed on the
/// sampling only if the capture has a short step that can explain it.
fn check_framing(
    found: &mut Findings,
    pairing: &Pairing,
    file: &mut (impl Read + Seek),
) -> Result<()> {
    let period_ns = found.sampling.period_ns;
    if found.part.has_strobe() || period_ns <= STEP_NS {
        return Ok(());
    }
    let (mut transactions, mut broken) = (0, 0);
    let player = found.play(file, |event| match event {
        Event::Transaction(_) => transactions += 1,
        Event::Violation(v) if matches!(v.rule, Rule::MissingEnd | Rule::PartialByte) => {
            broken += 1
        }
        _ => {}
    })?;
    let never_ends = transactions == 0 && player.is_in_a_transaction();
    let missed = player.short_steps.min(broken + u64::from(never_ends)) + player.lost_starts();
    let what = format!("with a sample every {period_ns} ns, starts or ends are missing");
    // A clock near the sample rate shows wide pulses, but then most transactions have partial bytes.
    if missed > transactions / 20 || pairing.partial > pairing.whole {
        return Err(too_coarse(&what));
    }
    if missed > 0 || pairing.partial > 0 || never_ends {
        found.notes.push(format!("warning: {what}"));
    }
    found.is_doubtful = pairing.partial > pairing.whole / 20;
    Ok(())
}

/// Says how bits are read that change in the sample in which CLK rises, unless the others show that
/// it is the usual way.
fn unordered_bits(changes: Changes, has_late_data: bool) -> Option<String> {
    let reading = match changes {
        Changes { with_rise: 0, .. } => return None,
        _ if has_late_data => {
            "The others change just after it, so these are read at their old level"
        }
        Changes { while_low: 0, .. } => "They are read at their new level, which may be wrong",
        _ => return None,
    };
    Some(format!(
        "{} bits change in the sample in which CLK rises. {reading}",
        changes.with_rise
    ))
}
