//! How several buses take turns on shared wires.
//!
//! A [`Lender`] owns the shared pins and the delay. Each bus is a [`Member`]: it owns one pin, and
//! borrows the wires whenever it needs them.
//!
//! Sometimes a member must return the wires while its chip is still in a transaction. That chip
//! would take other members' clocks as data. So the member *reserves* the wires until the
//! transaction ends.

use core::cell::{Cell, RefCell};
use core::mem;

use embedded_hal::delay::DelayNs;

use crate::bus::wires::Wires;

/// The owner of shared wires, which lends them to one bus at a time.
pub(super) trait Lender {
    type Clk;
    type Dio;
    type Delay: DelayNs;

    /// Runs `action` on the wires. Returns `None` if they are in use.
    fn lend<T>(&self, action: impl FnOnce(&mut WiresOf<Self>) -> T) -> Option<T>;

    fn is_reserved(&self) -> bool;

    fn set_reserved(&self, reserved: bool);
}

pub(super) type WiresOf<L> = Wires<<L as Lender>::Clk, <L as Lender>::Dio, <L as Lender>::Delay>;

/// The lender for buses that stay in one thread. `STATE` is what else those buses share. A pin that
/// is not shared is `()`.
#[derive(Debug)]
pub(super) struct Local<CLK, DIO, DELAY, STATE> {
    pub(super) wires: RefCell<Wires<CLK, DIO, DELAY>>,
    reserved: Cell<bool>,
    pub(super) state: STATE,
}

impl<CLK, DIO, DELAY: DelayNs, STATE> Local<CLK, DIO, DELAY, STATE> {
    pub(super) const fn new(clk: CLK, dio: DIO, delay: DELAY, state: STATE) -> Self {
        Self {
            wires: RefCell::new(Wires::new(clk, dio, delay)),
            reserved: Cell::new(false),
            state,
        }
    }
}

impl<CLK, DIO, DELAY: DelayNs, STATE> Lender for Local<CLK, DIO, DELAY, STATE> {
    type Clk = CLK;
    type Dio = DIO;
    type Delay = DELAY;

    fn lend<T>(&self, action: impl FnOnce(&mut Wires<CLK, DIO, DELAY>) -> T) -> Option<T> {
        Some(action(&mut *self.wires.try_borrow_mut().ok()?))
    }

    fn is_reserved(&self) -> bool {
        self.reserved.get()
    }

    fn set_reserved(&self, reserved: bool) {
        self.reserved.set(reserved);
    }
}

/// One bus on shared wires. `PIN` is the pin that only this bus uses.
#[derive(Debug)]
pub(super) struct Member<'a, PIN, L> {
    pin: PIN,
    pub(super) lender: &'a L,
    has_reserved: bool,
    /// A wait that could not be done because the delay was in use. It is done before the next
    /// transaction.
    postponed_ns: u32,
}

impl<'a, PIN, L: Lender> Member<'a, PIN, L> {
    pub(super) const fn new(pin: PIN, lender: &'a L) -> Self {
        Self {
            pin,
            lender,
            has_reserved: false,
            postponed_ns: 0,
        }
    }

    pub(super) fn release(mut self) -> PIN {
        self.cancel_reservation();
        self.pin
    }

    /// Ends this member's reservation. Returns whether it had one.
    pub(super) fn cancel_reservation(&mut self) -> bool {
        if self.has_reserved {
            self.lender.set_reserved(false);
        }
        mem::take(&mut self.has_reserved)
    }

    pub(super) fn wait_ns(&mut self, ns: u32) {
        if self.lender.lend(|wires| wires.wait_ns(ns)).is_none() {
            self.postponed_ns = self.postponed_ns.max(ns);
        }
    }

    /// Runs `action` on the wires and this member's pin. Returns `None` if another member is using
    /// the wires or has reserved them.
    ///
    /// `action` returns its result, and whether the chip may still be in a transaction.
    pub(super) fn take_turn<T>(
        &mut self,
        action: impl FnOnce(&mut WiresOf<L>, &mut PIN) -> (T, bool),
    ) -> Option<T> {
        self.lender.lend(|wires| {
            if self.lender.is_reserved() && !self.has_reserved {
                return None;
            }
            if self.postponed_ns != 0 {
                wires.wait_ns(mem::take(&mut self.postponed_ns));
            }
            let (outcome, is_open) = action(wires, &mut self.pin);
            self.has_reserved = is_open;
            self.lender.set_reserved(is_open);
            Some(outcome)
        })?
    }
}
