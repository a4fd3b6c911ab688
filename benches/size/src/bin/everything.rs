//! The rest of the drawing, driver and key calls. That it links shows that none can panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use et16xx::{
    Brightness, Clock, Digits, ET6224R, Frame, Icon, KeyTracker, Marquee, Matrix, Number, Span,
};
use et16xx_size::{Led, any, keep};

type Chip = ET6224R<7>;

const PANEL: Digits<Chip, 4> = Digits::common_cathode([1, 2, 3, 4]);
const ICON: Icon<Chip> = Icon::new(5, 1);

fn draw(frame: &mut Frame<Chip>) {
    let panel = black_box(&PANEL);
    frame.fill();
    keep(frame.set_led(any(), any(), any()));
    keep(frame.led(any(), any()));
    keep(frame.set_byte(any(), any()));
    black_box(ICON).set(frame, any());
    keep(panel.print(frame, black_box(Number::hex(any())).with_suffix(any())));
    keep(panel.print(frame, black_box(Clock::new(any(), any()))));
    panel.print_lossy(frame, any());
    keep(panel.scroll(frame, black_box(&mut Marquee::new(any::<&str>()))));
    keep(Span::new(panel, panel).print((frame, &mut any()), any::<&str>()));
    keep(Digits::<Chip, 2>::try_from_leds(any::<[[(u8, u8); 8]; 2]>()));
    let pixel = Pixel(any(), BinaryColor::On);
    keep(pixel.draw(&mut black_box(&Matrix::WHOLE).canvas(frame)));
}

fn drive(led: &mut Led) {
    draw(led.frame_mut());
    keep(led.set_brightness(Brightness::new(any()).unwrap_or_default()));
    keep(led.set_display_on(any()));
    keep(led.send_raw(any(), any()));
    any::<KeyTracker>().update(any(), any()).for_each(keep);
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    et16xx_size::run(drive)
}
