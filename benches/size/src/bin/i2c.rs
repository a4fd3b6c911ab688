//! What `basic` does, with a TM1650 on an I²C peripheral.

#![no_std]
#![no_main]

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use et16xx::{Driver, I2cWire, TM1650};
use et16xx_size::{Delay, input, output, run_on};

/// It moves each byte through a register, and any transfer can fail.
struct Peripheral;

impl ErrorType for Peripheral {
    type Error = ErrorKind;
}

impl I2c for Peripheral {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        output(address.into());
        for operation in operations {
            match operation {
                Operation::Read(bytes) => bytes.fill_with(|| input() as u8),
                Operation::Write(bytes) => bytes.iter().for_each(|byte| output((*byte).into())),
            }
        }
        (input() == 0).then_some(()).ok_or(ErrorKind::Other)
    }
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let led = Driver::new(TM1650, I2cWire::new(Peripheral, Delay));
    run_on(led, |_| {}, |_| {})
}
