//! The TM1650 and ET6226, on two pins.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::State::{High, Low};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction as Call};
use et16xx::{AckError, Driver, Error, I2cWire, TM1650};

use crate::script::{Script, sets};
use crate::{exercise, lines};

fn top_bit_first(byte: u8) -> impl Iterator<Item = State> {
    (0..8)
        .rev()
        .map(move |bit| if byte >> bit & 1 == 1 { High } else { Low })
}

impl Script {
    fn i2c_write(&mut self, bytes: &[u8], acknowledge: State) {
        self.dio.extend(sets([Low]));
        for byte in bytes {
            self.clock(&[byte.reverse_bits()], Call::set);
            self.listen(acknowledge);
        }
    }
}

#[test]
fn tm1650_on_pins() {
    let mut script = Script::before_acknowledged();
    for bytes in [
        [0x68, 0],
        [0x6A, 0],
        [0x6C, 0],
        [0x6E, 0],
        [0x48, 0x01],
        [0x6A, 0xDB],
        [0x48, 0x41],
    ] {
        script.i2c_write(&bytes, Low);
        script.clock_and_stop();
    }
    // In the ninth clock of the key byte, DIO is released and not read.
    script.i2c_write(&[0x4F], Low);
    top_bit_first(0x65).for_each(|level| script.listen(level));
    script.clk.extend(sets([Low, High]));
    script.dio.extend(sets([High]));
    script.clock_and_stop();
    // A byte that nothing acknowledges is the last.
    script.i2c_write(&[0x68], High);
    script.clock_and_stop();

    let bus = I2cWire::on_pins(Mock::new(&script.clk), Mock::new(&script.dio), NoopDelay);
    let mut led = Driver::new(TM1650, bus);
    exercise(&mut led, 0xDB);
    assert_eq!(lines(led.read_keys().unwrap()), [(5, 2)]);
    assert_eq!(led.refresh(), Err(Error::Bus(AckError::NoAcknowledge)));
    let (clk, dio, _) = led.release().release();
    [clk, dio].iter_mut().for_each(Mock::done);
}
