use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex};
use embedded_hal_async::delay::DelayNs;
use et16xx::{AsyncDriver, AsyncReadBus, Digits, ET6224R, Key, KeyEvent, KeyTracker};

const DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
const UP: Key = Key::at(ET6224R::<7>, 1, 1);

struct Panel<B> {
    led: AsyncDriver<ET6224R<7>, B>, // after `init`
    value: u8,
}

async fn key_task<B: AsyncReadBus>(
    panel: &Mutex<NoopRawMutex, Panel<B>>,
    mut timer: impl DelayNs,
    now_ms: impl Fn() -> u32,
) {
    let mut tracker = KeyTracker::for_keys([UP]);
    loop {
        timer.delay_ms(10).await;
        let mut panel = panel.lock().await;
        let Ok(scan) = panel.led.read_keys().await else {
            continue;
        };
        for event in tracker.update(scan, now_ms()) {
            if event == KeyEvent::Press(UP) {
                panel.value = panel.value.saturating_add(1);
            }
        }
    }
}

async fn drawing_task<B: AsyncReadBus>(
    panel: &Mutex<NoopRawMutex, Panel<B>>,
    mut timer: impl DelayNs,
) {
    loop {
        timer.delay_ms(20).await;
        let Panel { led, value } = &mut *panel.lock().await;
        // A `u8` always fits on four digits, and the next flush repairs a failed one.
        let _ = DIGITS.print(led.frame_mut(), *value);
        let _ = led.flush().await;
    }
}

#[test]
fn the_tasks_take_turns_on_a_bus_that_yields() {
    use core::pin::pin;
    use core::task::{Context, Waker};

    let sim = et16xx::sim::Sim::new(et16xx::sim::Part::ET6224R);
    embedded_hal::delay::DelayNs::delay_ms(&mut sim.delay(), 200);
    let device =
        embedded_hal_bus::spi::ExclusiveDevice::new(sim.spi(2_000), sim.stb(), sim.delay());
    let led = AsyncDriver::new(
        ET6224R::<7>,
        et16xx::SpiWire::new(device.unwrap(), sim.delay()),
    );
    let panel = Mutex::new(Panel { led, value: 0 });
    let mut keys = pin!(key_task(&panel, sim.delay(), || (sim.now_ns() / 1_000_000) as u32));
    let mut drawing = pin!(drawing_task(&panel, sim.delay()));
    let context = &mut Context::from_waker(Waker::noop());
    while sim.now_ns() < 3_900_000_000 {
        // UP is down in the second half of each second.
        match sim.now_ns() / 500_000_000 % 2 {
            0 => sim.release_key(UP),
            _ => sim.press_key(UP),
        }
        assert!(keys.as_mut().poll(context).is_pending());
        assert!(drawing.as_mut().poll(context).is_pending());
    }
    assert_eq!(
        (sim.text(&DIGITS), sim.violations()),
        ("   4".into(), vec![])
    );
}
