//! Board support for an air fryer's front panel, on an ET6224R. It uses nothing from `std`, and is
//! generic over the bus so that a host can test it.

use et16xx::{
    Bar, Brightness, BusFor, Chord, Clock, Digits, DrawError, Driver, ET6224R, Error, Float, Icon,
    Key, KeyEvent, KeyTracker, Leds, ReadBus,
};

type Chip = ET6224R<7>;
const CHIP: Chip = ET6224R;

const DIGITS: Digits<Chip, 7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7])
    .without_dot(4)
    .with_colon(4, 5, 8);
pub const HEAT: Digits<Chip, 3> = DIGITS.field(0);
pub const TIME: Digits<Chip, 4> = DIGITS.field(3);

pub const FRY: Icon<Chip> = Icon::from_leds(&[(1, 9), (1, 10)]);
pub const BAKE: Icon<Chip> = Icon::from_leds(&[(2, 9), (2, 10)]);
pub const ROAST: Icon<Chip> = Icon::new(3, 9);
pub const GRILL: Icon<Chip> = Icon::new(4, 9);
pub const DRY: Icon<Chip> = Icon::new(5, 9);
pub const WARM: Icon<Chip> = Icon::new(6, 9);
pub const MODES: Bar<Chip, 6> = Bar::from_icons([FRY, BAKE, ROAST, GRILL, DRY, WARM]);
pub const LOCKED: Icon<Chip> = Icon::new(7, 9);
pub const POWER: Bar<Chip, 5> = Bar::new([(3, 10), (4, 10), (5, 10), (6, 10), (7, 10)]);

const _: () = Leds::assert_disjoint(&[
    HEAT.leds(),
    TIME.leds(),
    MODES.leds(),
    LOCKED.leds(),
    POWER.leds(),
]);

pub const UP: Key = Key::at(CHIP, 1, 1);
pub const DOWN: Key = Key::at(CHIP, 1, 2);
pub const SET: Key = Key::at(CHIP, 1, 3);
pub const MODE: Key = Key::at(CHIP, 1, 4);
const CHILD_LOCK: Chord = Chord::new(&[UP, DOWN], 3_000).unwrap();
const TRACKER: KeyTracker<4> = KeyTracker::for_keys([UP, DOWN, SET, MODE])
    .with_fastest_repeat_ms(20)
    .with_stuck_ms(20_000)
    .with_chords(&[CHILD_LOCK]);

const BLINK_MS: u32 = 500;
const EDIT_MS: u32 = 5_000;
const DIM_MS: u32 = 30_000;

/// What the rest of the firmware reports.
pub struct Oven {
    /// NaN if the sensor is dead.
    pub celsius: f32,
    pub seconds_left: u32,
    /// From 0 to 5.
    pub power: usize,
}

/// What the user has chosen.
pub struct Settings {
    pub mode: u8,
    pub celsius: u8,
    pub minutes: u8,
}

#[derive(Clone, Copy, PartialEq)]
enum Editing {
    Nothing,
    Heat,
    Time,
}

pub struct Panel<B> {
    pub settings: Settings,
    led: Driver<Chip, B>,
    tracker: KeyTracker<4>,
    editing: Editing,
    locked: bool,
}

impl<B: BusFor<Chip> + ReadBus> Panel<B> {
    pub fn new(bus: B) -> Result<Self, Error<B::Error>> {
        // The heater shares its supply, so the chip can brown out and reset.
        let mut led = Driver::new(CHIP, bus).with_full_updates();
        led.init()?;
        Ok(Self {
            settings: Settings {
                mode: 0,
                celsius: 180,
                minutes: 15,
            },
            led,
            tracker: TRACKER,
            editing: Editing::Nothing,
            locked: false,
        })
    }

    /// Reads the keys and updates the display. Call it about every 10 ms.
    pub fn poll(&mut self, now_ms: u32, oven: &Oven) -> Result<(), Error<B::Error>> {
        // A failed scan must not freeze the display, so its error comes last.
        let scan = self.led.read_keys();
        if let Ok(keys) = scan {
            for event in self.tracker.update(keys, now_ms) {
                self.act(event);
            }
        }
        let idle_ms = self.tracker.idle_ms();
        if idle_ms >= EDIT_MS || self.locked {
            self.editing = Editing::Nothing;
        }
        self.led.queue_brightness(match idle_ms {
            ..DIM_MS => Brightness::MAX,
            _ => Brightness::MIN,
        });
        self.draw(oven)?;
        self.led.flush()?;
        scan.map(drop)
    }

    fn act(&mut self, event: KeyEvent) {
        match event {
            KeyEvent::Chord(CHILD_LOCK) => self.locked = !self.locked,
            _ if self.locked => {}
            KeyEvent::Press(UP) | KeyEvent::Repeat(UP) => self.step(1),
            KeyEvent::Press(DOWN) | KeyEvent::Repeat(DOWN) => self.step(-1),
            KeyEvent::Press(MODE) => self.settings.mode = (self.settings.mode + 1) % 6,
            KeyEvent::Press(SET) => {
                self.editing = match self.editing {
                    Editing::Nothing => Editing::Heat,
                    Editing::Heat => Editing::Time,
                    Editing::Time => Editing::Nothing,
                }
            }
            _ => {}
        }
    }

    fn step(&mut self, by: i8) {
        let Settings {
            celsius, minutes, ..
        } = &mut self.settings;
        if self.editing == Editing::Time {
            *minutes = minutes.saturating_add_signed(by).clamp(1, 99);
        } else {
            *celsius = celsius.saturating_add_signed(by).clamp(40, 240);
            self.editing = Editing::Heat;
        }
    }

    fn draw(&mut self, oven: &Oven) -> Result<(), DrawError> {
        let frame = self.led.frame_mut();
        let heat = match self.editing {
            Editing::Heat => HEAT.print(frame, self.settings.celsius),
            _ => HEAT.print(frame, Float::new(oven.celsius, 1).shrink_to_fit()),
        };
        let seconds = match self.editing {
            Editing::Time => 60 * u32::from(self.settings.minutes),
            _ => oven.seconds_left,
        };
        let time = TIME.print(frame, Clock::from_seconds(seconds));
        // An error would leave the last good value up.
        heat.or_else(|_| HEAT.print(frame, "---"))?;
        time.or_else(|_| TIME.print(frame, "--:--"))?;

        if self.tracker.idle_ms() / BLINK_MS % 2 == 1 {
            match self.editing {
                Editing::Heat => HEAT.blank(frame, 2..3)?,
                Editing::Time => TIME.blank(frame, 1..2)?,
                Editing::Nothing => {}
            }
        }
        LOCKED.set(frame, self.locked);
        MODES.set_bits(frame, 1 << self.settings.mode)?;
        POWER.set_level(frame, oven.power)
    }
}
