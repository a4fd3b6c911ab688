//! The bus to one chip, which is the same on each form of shared wires.

macro_rules! shared_bus {
    ($(#[$doc:meta])* $bus:ident on $wires:ident) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $bus<'a, STB, CLK, DIO, DELAY> {
            member: Member<STB>,
            shared: &'a $wires<CLK, DIO, DELAY>,
        }

        impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs>
            $bus<'_, STB, CLK, DIO, DELAY>
        {
            /// Gives back the strobe pin. If that has failed, the other buses stop giving
            /// [`SharedError::Busy`], as they do not when this bus is merely dropped.
            pub fn release(self) -> STB {
                self.member.release(self.shared)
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

            fn write_within(&mut self, limits: ClockLimits, command: u8, data: &[u8]) -> Result<(), Self::Error> {
                self.member.transact(self.shared, |wires, stb| wires.strobed_write(stb, limits, command, data))
            }

            fn wait_ns(&mut self, ns: u32) {
                self.member.wait_ns(self.shared, ns);
            }
        }

        #[diagnostic::do_not_recommend]
        impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
            for $bus<'_, STB, CLK, DIO, DELAY>
        {
            fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
                self.read_within(ClockLimits::THREE_WIRE, command, reply)
            }

            fn read_within(&mut self, limits: ClockLimits, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
                self.member.transact(self.shared, |wires, stb| wires.strobed_read(stb, limits, command, reply))
            }
        }
    };
}
