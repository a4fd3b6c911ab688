//! What the tool prints.

use std::error::Error;
use std::io::{self, Write};

use et16xx::sim::{Event, Rule, Sim, Violation};

use crate::changes::Changes;

pub struct Report<W> {
    out: W,
    /// Set if only changes are wanted.
    changes: Option<Changes>,
    allowed: Vec<Rule>,
    transactions: u64,
    /// One for each rule that was broken, in order of the first time.
    broken: Vec<Repeats>,
}

struct Repeats {
    first: Violation,
    is_allowed: bool,
    count: u64,
    last_ns: u64,
    least: u64,
}

impl<W: Write> Report<W> {
    pub fn new(out: W, only_changes: bool, allowed: Vec<Rule>) -> Self {
        Self {
            out,
            changes: only_changes.then(Changes::default),
            allowed,
            transactions: 0,
            broken: Vec::new(),
        }
    }

    pub fn add(&mut self, event: Event) {
        // If the output has failed, the writes in `finish` report it.
        let _ = match event {
            Event::Transaction(transaction) => {
                self.transactions += 1;
                match &mut self.changes {
                    Some(changes) => changes.write(&mut self.out, &transaction),
                    None => writeln!(self.out, "{transaction}"),
                }
            }
            Event::Violation(violation) => self.add_violation(violation),
            Event::Note(note) => writeln!(io::stderr(), "{note}"),
            _ => Ok(()),
        };
    }

    /// Sums up, and returns the number of broken rules that are not allowed.
    pub fn finish(mut self, sim: &Sim) -> Result<u64, Box<dyn Error>> {
        if self.transactions == 0 {
            return Err("no transaction found: are the channels the right way round?".into());
        }
        let counted = self.broken.iter().filter(|repeats| !repeats.is_allowed);
        let violations = counted.map(|repeats| repeats.count).sum();
        match self.write_summary(sim, violations) {
            // A reader such as `head` has had all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(violations),
        }
    }

    fn write_summary(&mut self, sim: &Sim, violations: u64) -> io::Result<()> {
        writeln!(self.out, "\n{}", sim.draw())?;
        let is_untold = |repeats: &&Repeats| repeats.count > 1 || repeats.is_allowed;
        for repeats in self.broken.iter().filter(is_untold) {
            repeats.write(&mut self.out)?;
        }
        writeln!(
            self.out,
            "transactions: {}, broken rules: {violations}",
            self.transactions
        )?;
        self.out.flush()
    }

    fn add_violation(&mut self, violation: Violation) -> io::Result<()> {
        let is_same = |repeats: &&mut Repeats| repeats.first.rule == violation.rule;
        if let Some(repeats) = self.broken.iter_mut().find(is_same) {
            repeats.count += 1;
            repeats.last_ns = violation.time_ns;
            repeats.least = repeats.least.min(violation.measured);
            return Ok(());
        }
        let is_allowed = self.allowed.contains(&violation.rule);
        self.broken.push(Repeats {
            first: violation,
            is_allowed,
            count: 1,
            last_ns: violation.time_ns,
            least: violation.measured,
        });
        if is_allowed {
            return Ok(());
        }
        writeln!(self.out, "{violation}")
    }
}

impl Repeats {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let verdict = if self.is_allowed { "allowed" } else { "broken" };
        let times = if self.count == 1 { "time" } else { "times" };
        write!(
            out,
            "{:?} {verdict} {} {times}, from {} ns to {} ns",
            self.first.rule, self.count, self.first.time_ns, self.last_ns
        )?;
        match self.first.minimum_ns {
            Some(_) => writeln!(out, ", at worst with {} ns", self.least),
            None => writeln!(out),
        }
    }
}
