//! Three-wire transactions on shared wires. Each member's own pin is its STB.

use embedded_hal::digital::{ErrorType, OutputPin};

use super::SharedError;
use super::member::{Lender, Member, WiresOf};
use crate::bus::wires::PinResult;
use crate::error::PinError;

type SharedResult<STB, CLK, DIO> = Result<(), SharedError<PinError<STB, CLK, DIO>>>;

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, L: Lender<Clk = CLK, Dio = DIO>>
    Member<'_, STB, L>
{
    /// Runs one transaction. If STB cannot be raised afterwards, the wires stay reserved.
    pub(super) fn transact(
        &mut self,
        transaction: impl FnOnce(
            &mut WiresOf<L>,
            &mut Strobe<'_, STB>,
        ) -> PinResult<STB::Error, CLK, DIO>,
    ) -> SharedResult<STB::Error, CLK::Error, DIO::Error> {
        let outcome = self.take_turn(|wires, pin| {
            let outcome = transaction(wires, &mut Strobe { pin, is_low: false });
            // A chip that stays selected can hold DIO low, and so corrupt the bytes for other chips.
            let stays_selected = outcome.is_err() && pin.set_high().is_err();
            (outcome.map_err(SharedError::Pin), stays_selected)
        });
        outcome.unwrap_or(Err(SharedError::Busy))
    }
}

/// The STB pin during one transaction. If a panic unwinds through the transaction, it raises STB.
/// Otherwise the chip would stay selected, and would receive the bytes for other chips.
pub(super) struct Strobe<'a, STB: OutputPin> {
    pin: &'a mut STB,
    /// False during the pin's own calls. Calling a pin again after it has panicked could abort.
    is_low: bool,
}

impl<STB: OutputPin> ErrorType for Strobe<'_, STB> {
    type Error = STB::Error;
}

impl<STB: OutputPin> OutputPin for Strobe<'_, STB> {
    fn set_low(&mut self) -> Result<(), STB::Error> {
        self.pin.set_low()?;
        self.is_low = true;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), STB::Error> {
        self.is_low = false;
        self.pin.set_high()
    }
}

impl<STB: OutputPin> Drop for Strobe<'_, STB> {
    fn drop(&mut self) {
        if self.is_low {
            // There is no caller left to tell of an error.
            let _ = self.pin.set_high();
        }
    }
}

/// Implements a three-wire bus whose one field is a `member`. The file that calls this imports the
/// names that it uses.
macro_rules! strobed_bus {
    ($bus:ident) => {
        impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs>
            $bus<'_, STB, CLK, DIO, DELAY>
        {
            /// Returns the STB pin.
            ///
            /// If this pin could not be raised, the other buses have been returning [`SharedError::Busy`].
            /// This call lets them work again. Dropping the bus does not.
            pub fn release(self) -> STB {
                self.member.release()
            }
        }

        impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
            for $bus<'_, STB, CLK, DIO, DELAY>
        {
            type Protocol = ThreeWireProtocol;
            type Error = SharedError<PinError<STB::Error, CLK::Error, DIO::Error>>;

            fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
                self.write_within(ClockLimits::THREE_WIRE, command, data)
            }

            fn write_within(
                &mut self,
                limits: ClockLimits,
                command: u8,
                data: &[u8],
            ) -> Result<(), Self::Error> {
                let limits = limits.times();
                self.member
                    .transact(|wires, stb| wires.strobed_write(stb, limits, command, data))
            }

            fn wait_ns(&mut self, ns: u32) {
                self.member.wait_ns(ns);
            }
        }

        #[diagnostic::do_not_recommend]
        impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
            for $bus<'_, STB, CLK, DIO, DELAY>
        {
            fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
                self.read_within(ClockLimits::THREE_WIRE, command, reply)
            }

            fn read_within(
                &mut self,
                limits: ClockLimits,
                command: u8,
                reply: &mut [u8],
            ) -> Result<(), Self::Error> {
                let limits = limits.times();
                self.member
                    .transact(|wires, stb| wires.strobed_read(stb, limits, command, reply))
            }
        }

        #[cfg(feature = "async")]
        crate::bus::asynchronous::never_yields!(write and read: $bus<'_, STB, CLK, DIO, DELAY>, STB, CLK, DIO, DELAY);
    };
}

pub(super) use strobed_bus;
