//! Both drivers on every bus, with pins and devices that can fail. The benchmark checks that none of
//! them can panic.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::i2c;
use embedded_hal::spi::{self, Operation};
use et16xx::{
    AckWire, AsyncBusFor, AsyncDriver, AsyncReadBus, Brightness, BusFor, Chip, CounterDelay,
    CriticalSectionWires, Driver, ET1640, ET6224R, FD620, I2cWire, KeyChip, PT6961, ReadBus,
    SharedClock, SharedData, SharedWires, SpiWire, SplitDio, TM1618, TM1620, TM1628, TM1629A,
    TM1637, TM1638, TM1650, TM1651, ThreeWire, Timing, TwoWire,
};
use et16xx_size::{any, input, keep, output};

/// A pin, an SPI device, an I²C peripheral and an async timer.
struct Part;

fn outcome<E>(error: E) -> Result<(), E> {
    if any() { Ok(()) } else { Err(error) }
}

async fn some_time() {
    core::future::poll_fn(|_| {
        if any() {
            Poll::Ready(())
        } else {
            Poll::Pending
        }
    })
    .await;
}

impl digital::ErrorType for Part {
    type Error = digital::ErrorKind;
}

impl OutputPin for Part {
    fn set_low(&mut self) -> Result<(), digital::ErrorKind> {
        outcome(digital::ErrorKind::Other)
    }

    fn set_high(&mut self) -> Result<(), digital::ErrorKind> {
        self.set_low()
    }
}

impl InputPin for Part {
    fn is_high(&mut self) -> Result<bool, digital::ErrorKind> {
        self.set_low().map(|()| any())
    }

    fn is_low(&mut self) -> Result<bool, digital::ErrorKind> {
        self.is_high()
    }
}

impl spi::ErrorType for Part {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Part {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        keep(operations);
        outcome(spi::ErrorKind::Other)
    }
}

impl embedded_hal_async::spi::SpiDevice for Part {
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), spi::ErrorKind> {
        some_time().await;
        spi::SpiDevice::transaction(self, operations)
    }
}

impl i2c::ErrorType for Part {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Part {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        keep((address, operations));
        outcome(i2c::ErrorKind::Other)
    }
}

impl embedded_hal_async::i2c::I2c for Part {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        some_time().await;
        i2c::I2c::transaction(self, address, operations)
    }
}

impl embedded_hal_async::delay::DelayNs for Part {
    async fn delay_ns(&mut self, _: u32) {
        some_time().await;
    }
}

struct Interrupts;

critical_section::set_impl!(Interrupts);

// SAFETY: the program is never run.
unsafe impl critical_section::Impl for Interrupts {
    unsafe fn acquire() {
        output(0);
    }

    unsafe fn release((): ()) {
        output(1);
    }
}

/// Every `async fn` panics if it is polled after it has finished, so this program has to link with
/// a panic in it. The benchmark checks that no other leads here.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn this_program_can_panic() -> ! {
    loop {
        output(2);
    }
}

fn delay() -> CounterDelay {
    CounterDelay::new(any(), input as fn() -> u32).with_bits(any())
}

fn timing() -> Timing {
    Timing::FASTEST
        .with_dio_rise_ns(any())
        .with_early_delay_ns(any())
}

/// Polls a future until it is done, or drops it at any point.
fn run(future: impl Future) {
    let mut future = pin!(future);
    let context = &mut Context::from_waker(Waker::noop());
    while any() && future.as_mut().poll(context).is_pending() {}
}

fn write<C: Chip>(chip: C, bus: &mut (impl BusFor<C> + AsyncBusFor<C>)) {
    let led = Driver::new(chip, &mut *bus);
    let mut led = black_box(led.with_full_updates().with_display_on(any()));
    keep(led.init());
    keep(led.set_brightness(Brightness::MIN));
    keep(led.send_raw(any(), any()));
    let led = AsyncDriver::new(chip, bus);
    let mut led = black_box(led.with_full_updates().with_display_on(any()));
    run(led.init(&mut Part));
    run(led.refresh());
    run(led.set_brightness(Brightness::MIN));
    run(led.set_display_on(any()));
    run(led.send_raw(any(), any()));
}

fn write_and_read<C: KeyChip>(
    chip: C,
    bus: impl BusFor<C> + AsyncBusFor<C> + ReadBus + AsyncReadBus,
) {
    let mut bus = black_box(bus);
    write(chip, &mut bus);
    keep(Driver::new(chip, &mut bus).read_keys());
    run(AsyncDriver::new(chip, bus).read_keys());
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        let chip = ET6224R::<7>;
        write(
            ET1640,
            black_box(&mut TwoWire::new(Part, Part, delay()).with_timing(timing())),
        );
        write_and_read(
            chip,
            ThreeWire::new(Part, Part, SplitDio::new(Part, Part), delay()),
        );
        write_and_read(
            TM1637,
            AckWire::new(Part, Part, delay()).with_timing(timing()),
        );
        let push_pull = AckWire::push_pull(Part, Part, delay());
        write(TM1637, black_box(&mut push_pull.with_timing(timing())));
        let clock = SharedClock::new(Part, delay()).with_push_pull_clk();
        let clock = clock.with_timing(timing());
        write_and_read(TM1637, clock.bus(Part));
        write_and_read(TM1650, clock.i2c_wire(Part));
        write(ET1640, black_box(&mut clock.two_wire(Part)));
        let data = SharedData::new(Part, delay()).with_timing(timing());
        write(ET1640, black_box(&mut data.two_wire(Part)));
        write_and_read(TM1651, AckWire::new(Part, Part, delay()));
        write_and_read(TM1650, I2cWire::new(Part, delay()));
        let on_pins = I2cWire::on_pins(Part, Part, delay());
        write_and_read(TM1650, on_pins.with_timing(timing()));
        let spi = || SpiWire::new(Part, delay()).with_clock_hz(any());
        write_and_read(chip, spi());
        write_and_read(chip, spi().without_delay_operations());
        // The compatible chips have RAM, keys and clocks of other shapes.
        write_and_read(TM1638, spi());
        write_and_read(TM1628::<4>, spi());
        write_and_read(TM1618::<4>, spi());
        write_and_read(PT6961::<6>, spi());
        write_and_read(FD620::<4>, spi());
        write(TM1620::<4>, black_box(&mut spi()));
        write(TM1629A, black_box(&mut spi()));
        write_and_read(
            chip,
            SharedWires::new(Part, Part, delay())
                .with_timing(timing())
                .bus(Part),
        );
        write_and_read(
            chip,
            CriticalSectionWires::new(Part, Part, delay())
                .with_timing(timing())
                .bus(Part),
        );
    }
}
