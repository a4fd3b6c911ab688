//! Finds the sample period from the times of the edges.

use std::vec::Vec;

use crate::sim::capture::sampling::{SECOND_NS, Sampling};

/// With this many edges, a wrong sample rate is very unlikely to fit them all by chance.
const KEPT_EDGES: usize = 1024;

#[derive(Default)]
pub(super) struct Grid {
    first_ns: Option<i64>,
    /// The greatest common divisor of the times between edges.
    step_ns: u64,
    /// Times since the first edge. We keep the first edges, and each edge that made `step_ns`
    /// smaller.
    kept_ns: Vec<u64>,
}

impl Grid {
    pub(super) fn add_edge(&mut self, time_ns: i64) {
        let since_first = time_ns.abs_diff(*self.first_ns.get_or_insert(time_ns));
        let step_ns = greatest_common_divisor(since_first, self.step_ns);
        if step_ns != self.step_ns || self.kept_ns.len() < KEPT_EDGES {
            self.kept_ns.push(since_first);
        }
        self.step_ns = step_ns;
    }

    /// Finds the lowest sample rate that explains all edges. The file has rounded their times to
    /// multiples of `resolution_ns`.
    pub(super) fn sampling(&self, resolution_ns: u64) -> Sampling {
        if self.step_ns > resolution_ns || self.step_ns == 0 {
            return Sampling::every(self.step_ns.max(resolution_ns));
        }
        // Rounding hides a period such as 41.67 ns, which is 24 MHz. Analysers use round rates, so
        // we try each rate that has two significant digits, from 10 kHz up.
        let rates =
            (3..8).flat_map(|power| (10..100).map(move |digits| digits * 10_u64.pow(power)));
        let mut visible = rates.take_while(|hertz| SECOND_NS / hertz / 2 >= resolution_ns);
        match visible.find(|hertz| self.fits(*hertz, resolution_ns)) {
            Some(hertz) => Sampling::at_rate(hertz, resolution_ns),
            None => Sampling {
                period_ns: resolution_ns,
                max_error_ns: resolution_ns + self.step_ns % resolution_ns,
            },
        }
    }

    /// Whether every edge is on a sample at this rate, apart from rounding.
    fn fits(&self, hertz: u64, resolution_ns: u64) -> bool {
        // We count in units of 1 / hertz ns, so that the period is a whole number.
        let period = i128::from(SECOND_NS);
        let error = |ns: &u64| (i128::from(*ns) * i128::from(hertz) + period / 2) % period;
        let errors = || self.kept_ns.iter().map(error);
        let resolution = i128::from(resolution_ns) * i128::from(hertz);
        let (mut least, mut most) = (period / 2, period / 2);
        for error in errors() {
            (least, most) = (least.min(error), most.max(error));
            if most - least > resolution {
                return false;
            }
        }
        // A time exactly between two steps may be rounded up or down. The errors then span one
        // whole step. We accept that only if an exact time lies in the middle of the span.
        most - least < resolution || errors().any(|error| 2 * error == least + most)
    }
}

fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
