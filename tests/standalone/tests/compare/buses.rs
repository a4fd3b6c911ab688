//! Every pin call, delay and yield of the bit-banged buses, on pins that fail and read at random.

use std::cell::RefCell;
use std::fmt::Debug;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, ErrorType, InputPin, OutputPin};
use fastrand::Rng;

/// What the pins and the delay of one run share.
pub struct Board {
    rng: RefCell<Rng>,
    /// One pin call in this many fails.
    fault_odds: u32,
    /// One read in this many gives a level that no chip would.
    noise_odds: u32,
    log: RefCell<Vec<String>>,
}

impl Board {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self {
            fault_odds: [20, 400, u32::MAX][rng.usize(..3)],
            noise_odds: [2, 30, u32::MAX][rng.usize(..3)],
            rng: RefCell::new(rng),
            log: RefCell::default(),
        }
    }

    pub fn below(&self, end: u32) -> u32 {
        self.rng.borrow_mut().u32(..end)
    }

    pub fn note(&self, event: impl Debug) {
        self.log.borrow_mut().push(format!("{event:?}"));
    }

    pub fn pin(&self, name: &'static str) -> Pin<'_> {
        Pin {
            board: self,
            name,
            sets_since_read: 0,
        }
    }

    /// Polls a future until it is done, or drops it at random.
    pub fn poll(&self, future: impl Future<Output: Debug>) {
        let mut future = pin!(future);
        let context = &mut Context::from_waker(Waker::noop());
        loop {
            let progress = future.as_mut().poll(context);
            self.note(&progress);
            if matches!(progress, Poll::Ready(_)) || self.below(15) == 0 {
                return;
            }
        }
    }
}

impl DelayNs for &Board {
    fn delay_ns(&mut self, ns: u32) {
        self.note(ns);
    }
}

pub struct Pin<'a> {
    board: &'a Board,
    name: &'static str,
    sets_since_read: u32,
}

impl Pin<'_> {
    fn call(&mut self, call: &str) -> Result<(), ErrorKind> {
        self.board.note((self.name, call));
        self.sets_since_read += 1;
        match self.board.below(self.board.fault_odds) {
            0 => Err(ErrorKind::Other),
            _ => Ok(()),
        }
    }
}

impl ErrorType for Pin<'_> {
    type Error = ErrorKind;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.call("low")
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.call("high")
    }
}

impl InputPin for Pin<'_> {
    /// DIO is low after a whole byte, as for an acknowledge. Otherwise it is high.
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        let is_acknowledge = (9..=10).contains(&self.sets_since_read);
        let outcome = self.call("read");
        self.sets_since_read = 0;
        outcome.map(|()| is_acknowledge == (self.board.below(self.board.noise_odds) == 0))
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        unreachable!("no release calls it")
    }
}

macro_rules! version {
    ($module:ident, $library:ident) => {
        mod $module {
            use $library as library;
            include!("bus_calls.rs");
        }
    };
}

version!(old, released);
version!(new, et16xx);

#[test]
fn buses_make_the_same_pin_calls_delays_and_yields() {
    let mut outcomes = String::new();
    for seed in 0..6_000 {
        let [old, new] = [old::drive, new::drive].map(|drive| {
            let board = Board::new(seed);
            drive(&board);
            board.log.into_inner()
        });
        let same = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        let around =
            |log: &[String]| log[same.saturating_sub(12)..log.len().min(same + 3)].to_vec();
        assert_eq!(around(&old), around(&new), "seed {seed}, {}", old[0]);
        outcomes.extend(
            old.into_iter()
                .filter(|event| event.starts_with(['O', 'E', 'P'])),
        );
    }
    for outcome in [
        "Ok(())",
        "Ok({",
        "Pending",
        "Clk",
        "NoAcknowledge",
        "DioLow",
    ] {
        assert!(outcomes.matches(outcome).count() > 200, "few {outcome}");
    }
}
