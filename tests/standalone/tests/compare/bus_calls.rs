// The calls on buses that are compared. `library` is one version of the crate.

use library::{
    AckWire, AsyncDriver, Brightness, Driver, ET1640, ET6224R, I2cWire, SharedClock, SharedWires,
    TM1637, TM1650, ThreeWire, Timing, TwoWire,
};

use super::Board;

/// Makes random calls on one driver for each bus. `$run` notes the result of a call.
macro_rules! calls {
    ($board:ident, $run:ident, $driver:ident, $chip:expr, $buses:expr $(, $read:ident)?) => {{
        let mut leds = $buses.map(|bus| $driver::new($chip, bus));
        for _ in 0..8 {
            let led = &mut leds[$board.below(leds.len() as u32) as usize];
            let byte = $board.below(256) as u8;
            let _ = led.frame_mut().set_byte($board.below(4) as u8, byte);
            match $board.below(7) {
                0 => $board.$run(led.refresh()),
                1 => $board.$run(led.set_brightness(Brightness::new(byte % 8).unwrap())),
                2 => $board.$run(led.set_display_on(byte % 2 == 0)),
                3 => led.queue_display_on(byte % 2 == 0),
                $(4 => $board.$run(led.$read()),)?
                _ => $board.$run(led.flush()),
            }
        }
    }};
}

pub fn drive(board: &Board) {
    let timing = [Timing::DEFAULT, Timing::FASTEST][board.below(2) as usize]
        .with_dio_rise_ns([0, 870, 1_850, 20_000, 161_000][board.below(5) as usize])
        .with_early_delay_ns([0, 1_000, 30_518][board.below(3) as usize]);
    let (kind, is_async) = (board.below(10), board.below(2) == 0);
    board.note((kind, is_async, timing));
    let [stb, other, clk, dio] = ["STB", "other", "CLK", "DIO"].map(|name| board.pin(name));

    macro_rules! on {
        ($($arguments:tt)*) => {
            match is_async {
                false => calls!(board, note, Driver, $($arguments)*),
                true => calls!(board, poll, AsyncDriver, $($arguments)*),
            }
        };
    }
    match kind {
        0 => on!(ET1640, [TwoWire::new(clk, dio, board).with_timing(timing)]),
        1 => {
            let bus = ThreeWire::new(stb, clk, dio, board);
            on!(ET6224R::<7>, [bus.with_timing(timing)], read_keys);
        }
        2 => {
            let wires = SharedWires::new(clk, dio, board).with_timing(timing);
            on!(ET6224R::<7>, [wires.bus(stb), wires.bus(other)], read_keys);
        }
        3 => {
            let bus = I2cWire::on_pins(clk, dio, board);
            on!(TM1650, [bus.with_timing(timing)], read_keys);
        }
        4 => {
            let bus = AckWire::push_pull(clk, dio, board);
            on!(TM1637, [bus.with_timing(timing)]);
        }
        5 | 6 => {
            let bus = AckWire::new(clk, dio, board).with_timing(timing);
            let bus = if kind == 5 {
                bus
            } else {
                bus.with_push_pull_clk()
            };
            on!(TM1637, [bus], read_keys);
        }
        _ => {
            let clock = SharedClock::new(clk, board).with_timing(timing);
            let clock = if kind == 7 {
                clock
            } else {
                clock.with_push_pull_clk()
            };
            on!(TM1637, [clock.bus(dio), clock.bus(other)], read_keys);
        }
    }
}
