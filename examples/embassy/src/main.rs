//! A stopwatch on Embassy: a Raspberry Pi Pico, and an ET6224R on async SPI.
//!
//! STB is on GP5 and CLK on GP2. GP3 (MOSI) goes through 1 kΩ to DIO, and GP4 (MISO) straight to it.
//! Power the chip from the Pico's 3.3 V. On 5 V, as an ET1629C needs, DIO could carry more than the
//! Pico's pins tolerate, and would need a level shifter.
//!
//! `cargo run --release` needs `probe-rs`.

#![no_std]
#![no_main]

use defmt::{info, warn};
use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::peripherals::{DMA_CH0, DMA_CH1};
use embassy_rp::spi::{Config, Phase, Polarity, Spi};
use embassy_rp::{bind_interrupts, dma};
use embassy_time::{Delay, Duration, Instant, Ticker};
use embedded_hal_bus::spi::ExclusiveDevice;
use et16xx::{
    AsyncDriver, AsyncReadBus, Digits, ET6224R, Error, Key, KeyEvent, KeyTracker, Number, SpiWire,
};
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>, dma::InterruptHandler<DMA_CH1>;
});

const SPI_HZ: u32 = 500_000;
const PANEL: Digits<ET6224R<7>, 7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7]);
const RESTART: Key = Key::at(ET6224R::<7>, 1, 1);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut config = Config::default();
    config.frequency = SPI_HZ;
    config.polarity = Polarity::IdleHigh;
    config.phase = Phase::CaptureOnSecondTransition;
    let spi = Spi::new(
        p.SPI0, p.PIN_2, p.PIN_3, p.PIN_4, p.DMA_CH0, p.DMA_CH1, Irqs, config,
    );
    let Ok(device) = ExclusiveDevice::new(spi, Output::new(p.PIN_5, Level::High), Delay);

    let mut stopwatch = Stopwatch {
        led: AsyncDriver::new(
            ET6224R::<7>,
            SpiWire::new(device, Delay).with_clock_hz(SPI_HZ),
        ),
        tracker: KeyTracker::for_keys([RESTART]),
        started: Instant::now(),
    };
    let mut outcome = stopwatch.led.init(&mut Delay).await;
    let mut ticker = Ticker::every(Duration::from_millis(10));
    loop {
        if let Err(error) = outcome {
            warn!("{}", error);
        }
        ticker.next().await;
        outcome = stopwatch.poll().await;
    }
}

struct Stopwatch<B> {
    led: AsyncDriver<ET6224R<7>, B>,
    tracker: KeyTracker<1>,
    started: Instant,
}

impl<B: AsyncReadBus> Stopwatch<B> {
    async fn poll(&mut self) -> Result<(), Error<B::Error>> {
        let tenths = (self.started.elapsed().as_millis() / 100) as u32;
        PANEL.print(self.led.frame_mut(), Number::new(tenths).with_decimals(1))?;
        self.led.flush().await?;

        let keys = self.led.read_keys().await?;
        for event in self.tracker.update(keys, Instant::now().as_millis() as u32) {
            info!("{}", event);
            if event == KeyEvent::Press(RESTART) {
                self.started = Instant::now();
            }
        }
        Ok(())
    }
}
