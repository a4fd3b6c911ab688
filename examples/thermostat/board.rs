//! Board support for a thermostat's front panel: four digits, two icons and three keys on an
//! ET6224R. It uses nothing from `std`, and is generic over the bus so that a host can test it.

use et16xx::{
    BusFor, Digits, Driver, ET6224R, Error, Icon, Key, KeyEvent, KeyTracker, Number, ReadBus,
};

type Chip = ET6224R<4>;
const CHIP: Chip = ET6224R;

pub const HEATING: Icon<Chip> = Icon::new(1, 9);
pub const LOCKED: Icon<Chip> = Icon::new(2, 9);
pub const DIGITS: Digits<Chip, 4> =
    Digits::common_cathode_wired([4, 3, 2, 1], [3, 1, 6, 8, 7, 2, 4, 5])
        .with_icons(&[HEATING, LOCKED]);

pub const UP: Key = Key::new(CHIP, 1, 1).unwrap();
pub const DOWN: Key = Key::new(CHIP, 1, 2).unwrap();
pub const LOCK: Key = Key::new(CHIP, 2, 1).unwrap();

pub struct Panel<B> {
    led: Driver<Chip, B>,
    tracker: KeyTracker,
    set_point_tenths: i16,
    locked: bool,
}

impl<B: BusFor<Chip> + ReadBus> Panel<B> {
    pub fn new(bus: B) -> Result<Self, Error<B::Error>> {
        let mut led = Driver::new(CHIP, bus);
        led.init()?;
        Ok(Self {
            led,
            tracker: KeyTracker::new(),
            set_point_tenths: 215,
            locked: false,
        })
    }

    /// Reads the keys and updates the display. Call it about every 10 ms.
    pub fn poll(&mut self, now_ms: u32, room_tenths: i16) -> Result<(), Error<B::Error>> {
        for event in self.tracker.update(self.led.read_keys()?, now_ms) {
            match event {
                KeyEvent::LongPress(LOCK) => self.locked = !self.locked,
                KeyEvent::Press(UP) | KeyEvent::Repeat(UP) => self.adjust(5),
                KeyEvent::Press(DOWN) | KeyEvent::Repeat(DOWN) => self.adjust(-5),
                _ => {}
            }
        }

        let frame = self.led.frame_mut();
        let set_point = Number::new(self.set_point_tenths).with_decimals(1);
        DIGITS.print(frame, set_point.with_suffix("°"))?;
        HEATING.set(frame, room_tenths < self.set_point_tenths);
        LOCKED.set(frame, self.locked);
        self.led.flush()
    }

    fn adjust(&mut self, tenths: i16) {
        if !self.locked {
            self.set_point_tenths = (self.set_point_tenths + tenths).clamp(50, 300);
        }
    }
}
