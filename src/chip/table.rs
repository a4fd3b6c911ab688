// Each field is from one table of the chip's datasheet:
//
// - `commands`: "Data Setting". src/command/sets.rs has the sets.
// - `modes`: "Display Mode Setting". A chip without a mode command has one mode, with no `command`.
// - `ram`: "Address assignment". The addresses run from 00, and `address_step` is 2 if only the
//   even ones exist.
// - `clock`: "Timing Characteristics". Both times are minimums.
// - `keys`: "Key scan matrix". `Bits` gives each K line's two bits in byte n of the reply: first
//   that of KS(2n+1), and then that of KS(2n+2). The other kinds are a reply of one byte.
chips! {
    /// The ET1616: 4 grids of 7 segments, on three wires.
    ///
    /// Use this type for the TM1616 too, with the default timing.
    #[doc(alias = "TM1616")]
    ET1616 {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [{ grids: 4, segs: [1..=7], command: 0x00 }],
        ram: { last_address: 0x06, address_step: 2, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 800 },
    }

    /// The ET1624, on three wires. Write it with its number of grids, as in `ET1624<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 14, 13, 12 or 11 segments.
    ///
    /// Other people's drivers treat the TM1624, and the display of the PT6965, as this chip.
    #[doc(alias("TM1624", "PT6965"))]
    ET1624<GRIDS> {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [
            { grids: 4, segs: [1..=14], command: 0x00 },
            { grids: 5, segs: [1..=13], command: 0x01 },
            { grids: 6, segs: [1..=12], command: 0x02 },
            { grids: 7, segs: [1..=11], command: 0x03 },
        ],
        ram: { last_address: 0x0D, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 800 },
    }

    /// The ET1629C: 8 grids of 15 segments, on three wires. Its keys connect K0 to KS1–KS8.
    ///
    /// Other people's drivers treat the TM1629C as this chip.
    #[doc(alias = "TM1629C")]
    ET1629C {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [{ grids: 8, segs: [1..=15] }],
        ram: { last_address: 0x0F, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 800 },
        keys: Bits { bytes: 4, last_ks: 8, k0: [3, 7], one_at_a_time: true },
    }

    /// The ET1640: 16 grids of 8 segments, on two wires.
    ///
    /// Use this type for the TM1640 too. Other people's drivers also treat the AiP1640, TM1640B
    /// and HBS640 as this chip.
    #[doc(alias("TM1640", "AiP1640", "TM1640B", "HBS640"))]
    ET1640 {
        protocol: TwoWireProtocol,
        commands: Usual,
        modes: [{ grids: 16, segs: [1..=8] }],
        ram: { last_address: 0x0F, address_step: 1, addresses_per_grid: 1 },
        clock: { pulse_ns: 400, period_ns: 1_000 },
    }

    /// The ET6224R, on three wires. Write it with its number of grids, as in `ET6224R<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 13, 12, 11 or 10 segments. It has no SEG11. Its keys connect
    /// K1 or K2 to KS1–KS10.
    ///
    /// Use this type for the TM1668 and PT6964 too, and for the AiP1628 with the default timing.
    /// Other people's drivers also treat the display of the ET6202 as this chip. The ET6220 has the
    /// same commands, but [fewer segments](crate::manual::datasheets#chips-that-use-another-chips-type).
    #[doc(alias("ET6202", "ET6220", "TM1668", "AiP1628", "PT6964"))]
    ET6224R<GRIDS> {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [
            { grids: 4, segs: [1..=10, 12..=14], command: 0x00 },
            { grids: 5, segs: [1..=10, 12..=13], command: 0x01 },
            { grids: 6, segs: [1..=10, 12..=12], command: 0x02 },
            { grids: 7, segs: [1..=10], command: 0x03 },
        ],
        ram: { last_address: 0x0D, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 800 },
        keys: Bits { bytes: 5, last_ks: 10, k1: [0, 3], k2: [1, 4] },
    }

    /// The TM1638, as on the LED&KEY board: 8 grids of 10 segments, on three wires. Its keys
    /// connect K1, K2 or K3 to KS1–KS8.
    TM1638 {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [{ grids: 8, segs: [1..=10] }],
        ram: { last_address: 0x0F, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 1_000 },
        keys: Bits { bytes: 4, last_ks: 8, k1: [2, 6], k2: [1, 5], k3: [0, 4] },
    }

    /// The TM1628, on three wires. Write it with its number of grids, as in `TM1628<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 13, 12, 11 or 10 segments. It has no SEG11. Its keys connect
    /// K1 or K2 to KS1–KS10.
    ///
    /// Use this type for the FD628 too. Other people's drivers also treat the TM1628A as this chip,
    /// and the SC1628D as `TM1628<7>`.
    #[doc(alias("FD628", "TM1628A", "SC1628D"))]
    TM1628<GRIDS> {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [
            { grids: 4, segs: [1..=10, 12..=14], command: 0x00 },
            { grids: 5, segs: [1..=10, 12..=13], command: 0x01 },
            { grids: 6, segs: [1..=10, 12..=12], command: 0x02 },
            { grids: 7, segs: [1..=10], command: 0x03 },
        ],
        ram: { last_address: 0x0D, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 500, period_ns: 1_000 },
        keys: Bits { bytes: 5, last_ks: 10, k1: [0, 3], k2: [1, 4] },
    }

    /// The TM1618, on three wires. Write it with its number of grids, as in `TM1618<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 8, 7, 6 or 5 segments: SEG1–SEG5, and then SEG12–SEG14. Its
    /// keys connect K2 to KS1–KS5.
    ///
    /// Use this type for the AiP1618 too.
    #[doc(alias = "AiP1618")]
    TM1618<GRIDS> {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [
            { grids: 4, segs: [1..=5, 12..=14], command: 0x00 },
            { grids: 5, segs: [1..=5, 12..=13], command: 0x01 },
            { grids: 6, segs: [1..=5, 12..=12], command: 0x02 },
            { grids: 7, segs: [1..=5], command: 0x03 },
        ],
        ram: { last_address: 0x0D, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 1_000 },
        keys: Bits { bytes: 3, last_ks: 5, k2: [1, 4] },
    }

    /// The TM1620, on three wires. Write it with its number of grids, as in `TM1620<6>`.
    ///
    /// With 4, 5 or 6 grids, it has 10, 9 or 8 segments: SEG1–SEG8, and then SEG13 and SEG14.
    ///
    /// Other people's drivers treat the ET1620 as this chip, on SEG1–SEG8.
    #[doc(alias = "ET1620")]
    TM1620<GRIDS> {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [
            { grids: 4, segs: [1..=8, 13..=14], command: 0x00 },
            { grids: 5, segs: [1..=8, 13..=13], command: 0x01 },
            { grids: 6, segs: [1..=8], command: 0x02 },
        ],
        ram: { last_address: 0x0B, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 500, period_ns: 1_000 },
    }

    /// The TM1629A: 8 grids of 16 segments, on three wires.
    TM1629A {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [{ grids: 8, segs: [1..=16] }],
        ram: { last_address: 0x0F, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 500, period_ns: 1_000 },
    }

    /// The TM1637, as on the common modules of four or six digits: 6 grids of 8 segments, on an
    /// [`AckWire`](crate::AckWire). Its keys connect K1 or K2 to KS1–KS8, and it reports one key at
    /// a time.
    ///
    /// Its displays are common-anode, but each digit is still one GRID. So declare them with
    /// [`Digits::common_cathode`](crate::Digits::common_cathode).
    TM1637 {
        protocol: AckWireProtocol,
        commands: Usual,
        modes: [{ grids: 6, segs: [1..=8] }],
        ram: { last_address: 0x05, address_step: 1, addresses_per_grid: 1 },
        clock: { pulse_ns: 400, period_ns: 2_000 },
        keys: Code { last_k: 2, last_ks: 8, period_ns: 4_001 },
    }

    /// The TM1651, as on battery level displays: 4 grids of 7 segments, on an
    /// [`AckWire`](crate::AckWire). Its keys connect K1 to KS1–KS7, and it reports one key at a
    /// time.
    ///
    /// It has the protocol of the [`TM1637`], so choose its pins and its timing as for that chip.
    /// Its displays are common-anode, but each digit is still one GRID. So declare them with
    /// [`Digits::common_cathode`](crate::Digits::common_cathode).
    TM1651 {
        protocol: AckWireProtocol,
        commands: Usual,
        modes: [{ grids: 4, segs: [1..=7] }],
        ram: { last_address: 0x03, address_step: 1, addresses_per_grid: 1 },
        clock: { pulse_ns: 400, period_ns: 2_000 },
        keys: Code { last_k: 1, last_ks: 7, period_ns: 4_001 },
    }

    /// The PT6961, on three wires. Write it with its number of grids, as in `PT6961<7>`.
    ///
    /// With 6 or 7 grids, it has 12 or 11 segments. Its keys connect K1, K2 or K3 to KS1–KS10. To
    /// read them, join the chip's DIN and DOUT pins, and use that wire as DIO.
    PT6961<GRIDS> {
        protocol: ThreeWireProtocol,
        commands: Usual,
        modes: [
            { grids: 6, segs: [1..=12], command: 0x02 },
            { grids: 7, segs: [1..=11], command: 0x03 },
        ],
        ram: { last_address: 0x0D, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 800 },
        keys: Bits { bytes: 5, last_ks: 10, k1: [0, 3], k2: [1, 4], k3: [2, 5] },
    }

    /// The FD620, on three wires. Write it with its number of grids, as in `FD620<4>`.
    ///
    /// With 4 or 5 grids, it has 8 or 7 segments. Its keys connect K1 (the pin KI) to KS1–KS7.
    ///
    /// **Write 14 for the pin named SEG8,** because that pin has the RAM bit of SEG14. So
    /// `common_cathode` gives digits without dots. For dots on that pin, declare:
    ///
    /// ```
    /// use et16xx::{Digits, FD620};
    ///
    /// const DIGITS: Digits<FD620<4>, 4> =
    ///     Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7, 14]);
    /// ```
    FD620<GRIDS> {
        protocol: ThreeWireProtocol,
        commands: WithoutFixedAddress,
        modes: [
            { grids: 4, segs: [1..=7, 14..=14], command: 0x00 },
            { grids: 5, segs: [1..=7], command: 0x01 },
        ],
        ram: { last_address: 0x09, address_step: 1, addresses_per_grid: 2 },
        clock: { pulse_ns: 400, period_ns: 1_000 },
        keys: Bits { bytes: 4, last_ks: 7, k1: [0, 3] },
    }

    /// The TM1650 and Etek's ET6226: 4 grids of 8 segments, on an [`I2cWire`](crate::I2cWire). The
    /// two names are one type, because products swap one chip for the other.
    ///
    /// Its pins DIG1–DIG4 are GRID1–GRID4, and its pins A to G and DP are SEG1–SEG8. Its keys
    /// connect KI1–KI7 to DIG1–DIG4, so `Key::at(TM1650, 5, 2)` is the key between KI5 and DIG2.
    ///
    /// Use this type for the FD650 and AiP650 too. Other people's drivers also treat the HD2015 as
    /// this chip.
    #[doc(alias("FD650", "AiP650", "HD2015"))]
    TM1650 {
        protocol: I2cWireProtocol,
        commands: Tm1650,
        modes: [{ grids: 4, segs: [1..=8] }],
        ram: { last_address: 0x03, address_step: 1, addresses_per_grid: 1 },
        clock: { pulse_ns: 400, period_ns: 10_000 },
        keys: Tm1650Code { last_ki: 7, last_dig: 4 },
    }
}
