//! Which calls on a slow TM1637 do not yield after a dropped future. `tests/standalone` shows
//! what that achieves under time-outs.

use std::pin::pin;

use et16xx::boards::tm1637::TIMING;
use et16xx::sim::{Part, Sim};
use et16xx::{AsyncDriver, AsyncReadBus, SharedClock, TM1637};

use crate::driver::asynchronous::{finish, poll};

/// Drops a call at its first yield. Returns whether it had one.
fn yields(call: impl Future) -> bool {
    poll(1, call).is_none()
}

macro_rules! on_both_buses {
    ($check:ident) => {
        let sim = Sim::new(Part::TM1637);
        $check(
            &sim,
            AsyncDriver::new(TM1637, sim.ack_wire().with_timing(TIMING)),
        );
        let sim = Sim::new(Part::TM1637);
        let clock = SharedClock::new(sim.clk(), sim.delay()).with_timing(TIMING);
        $check(&sim, AsyncDriver::new(TM1637, clock.bus(sim.dio())));
    };
}

#[test]
fn only_the_next_update_and_the_next_scan_block_whether_or_not_they_fail() {
    fn check(sim: &Sim, mut led: AsyncDriver<TM1637, impl AsyncReadBus>) {
        for is_connected in [true, false] {
            sim.set_connected(is_connected);
            let refreshes = [(); 4].map(|()| yields(led.refresh()));
            assert_eq!(refreshes, [true, false, true, false]);
            // Any drop counts for both, because one time-out may be around both calls.
            let scans = [(); 3].map(|()| yields(led.read_keys()));
            assert_eq!(scans, [false, true, false]);
            assert!(!yields(led.refresh()));
        }
    }
    on_both_buses!(check);
}

#[test]
fn raw_commands_block_for_one_picture_or_for_sixteen_commands_at_most() {
    fn check(sim: &Sim, mut led: AsyncDriver<TM1637, impl AsyncReadBus>) {
        // A dropped scan leaves the picture whole, so the settings are enough.
        assert!(yields(led.read_keys()));
        assert!(!yields(led.send_raw(0x8A, &[])));
        assert!(yields(led.send_raw(0x8A, &[])));

        // That dropped write needs a picture and then the settings, even after a dropped scan.
        assert!(!yields(led.read_keys()) && yields(led.read_keys()));
        for (command, data) in [(0x8A, &[][..]), (0x40, &[]), (0xC0, &[0; 6]), (0x8F, &[])] {
            assert!(!yields(led.send_raw(command, data)));
        }
        assert!(yields(led.send_raw(0x40, &[])));

        assert!(!yields(led.flush()));
        assert!(!yields(led.read_keys()) && yields(led.read_keys()));
        assert!(!yields(led.send_raw(0x8A, &[])));
        assert!(yields(led.send_raw(0x8A, &[])));

        for _ in 0..16 {
            assert!(!yields(led.send_raw(0x8A, &[])));
        }
        assert!(yields(led.send_raw(0x8A, &[])));

        sim.set_connected(false);
        assert!(!yields(led.send_raw(0x40, &[])));
        assert!(yields(led.send_raw(0x40, &[])), "an error ends it");
    }
    on_both_buses!(check);
}

/// If the next try had to wait for CLK again, its time-out could end it again.
#[test]
fn while_a_module_is_held_up_the_others_yield_only_between_transactions() {
    let sim = Sim::new(Part::TM1637);
    let other = sim.add_chip_with_own_dio(Part::TM1637);
    let clock = SharedClock::new(sim.clk(), sim.delay()).with_timing(TIMING);
    let mut other = AsyncDriver::new(TM1637, clock.bus(other.dio()));
    let mut yields_in_a_write = || {
        let mut write = pin!(other.send_raw(0xC0, &[0; 6]));
        (0..).take_while(|_| yields(write.as_mut())).count()
    };
    let mut blocker = AsyncDriver::new(
        TM1637,
        clock.bus(sim.add_chip_with_own_dio(Part::TM1637).dio()),
    );
    let mut hold_up = |led: &mut AsyncDriver<_, _>| {
        assert!(yields(led.refresh()));
        let mut open = pin!(blocker.send_raw(0xC0, &[0; 6]));
        assert_eq!(poll(2, open.as_mut()), None);
        assert!(yields(led.refresh()));
        finish(open).unwrap();
    };

    // It yields before the start, each of the seven bytes, and the stop.
    let (mut led, before_each_byte) = (AsyncDriver::new(TM1637, clock.bus(sim.dio())), 9);
    assert_eq!(yields_in_a_write(), before_each_byte);
    hold_up(&mut led);
    assert_eq!(yields_in_a_write(), 1);
    finish(led.read_keys()).unwrap();
    assert_eq!(yields_in_a_write(), 1, "the update is still held up");
    finish(led.refresh()).unwrap();
    assert_eq!(yields_in_a_write(), before_each_byte);
    hold_up(&mut led);
    led.release().release();
    assert_eq!(yields_in_a_write(), before_each_byte);
}
