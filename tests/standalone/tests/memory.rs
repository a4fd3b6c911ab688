//! The simulator's memory in a long test. It is here because counting allocations takes `unsafe`.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::Result;
use et16xx::sim::{Part, Sim};
use et16xx::{Driver, ET6224R};

static BYTES_IN_USE: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: it passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES_IN_USE.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promises are those that it needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES_IN_USE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: likewise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The bytes by which memory grows in this many scans.
fn growth(sim: &Sim, scans: usize) -> Result<usize> {
    let mut led = Driver::new(ET6224R::<7>, sim.three_wire());
    led.init()?;
    sim.take_transactions();
    let before = BYTES_IN_USE.load(Relaxed);
    for _ in 0..scans {
        led.read_keys()?;
        assert_eq!(sim.take_transactions().len(), 1);
    }
    assert_eq!(sim.violations(), []);
    Ok(BYTES_IN_USE.load(Relaxed).saturating_sub(before))
}

#[test]
fn without_its_waveform_it_runs_in_flat_memory() -> Result<()> {
    assert!(growth(&Sim::new(Part::ET6224R), 1_000)? > 1_000_000);

    let sim = Sim::new(Part::ET6224R).without_waveform();
    // The test harness's own thread may allocate a little meanwhile.
    assert!(growth(&sim, 30_000)? < 10_000);
    let refusal = sim.write_vcd(Vec::new()).unwrap_err();
    assert!(refusal.to_string().contains("keeps no waveform"));
    Ok(())
}
