// Each chip has its protocol, its RAM, its clock's least pulse and period in nanoseconds, and any keys.
// Then comes each mode, with its command. They are from each datasheet's "Display Mode Setting", "Address
// assignment", "Timing Characteristics" and "Key scan matrix" tables.
chips! {
    /// The ET1616: 4 grids of 7 segments, on three wires.
    ///
    /// Use this type for the TM1616 too.
    #[doc(alias = "TM1616")]
    ET1616: ThreeWireProtocol, Ram<7, 0x0055, 2>, clock (400, 800);
    [Mode<4, 0x007F>, Some(0x00)]

    /// The ET1624, on three wires. Write it with its number of grids, as in `ET1624<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 14, 13, 12 or 11 segments.
    ///
    /// Use this type for the TM1624 too. Other people's drivers also treat the display of the
    /// PT6965 as this chip.
    #[doc(alias("TM1624", "PT6965"))]
    ET1624<GRIDS>: ThreeWireProtocol, Ram<14, 0x3FFF, 2>, clock (400, 800);
    [4: Mode<4, 0x3FFF>, Some(0x00)]
    [5: Mode<5, 0x1FFF>, Some(0x01)]
    [6: Mode<6, 0x0FFF>, Some(0x02)]
    [7: Mode<7, 0x07FF>, Some(0x03)]

    /// The ET1629C: 8 grids of 15 segments, on three wires. Its keys connect K0 to KS1–KS8.
    ///
    /// Use this type for the TM1629C too.
    #[doc(alias = "TM1629C")]
    ET1629C: ThreeWireProtocol, Ram<16, 0xFFFF, 2>, clock (400, 800), keys KeyLayout<4, 8, 0x88, 0, 0, 0, true>;
    [Mode<8, 0x7FFF>, None]

    /// The ET1640: 16 grids of 8 segments, on two wires.
    ///
    /// Use this type for the TM1640 and AiP1640 too. Other people's drivers also treat the TM1640B
    /// and HBS640 as this chip.
    #[doc(alias("TM1640", "AiP1640", "TM1640B", "HBS640"))]
    ET1640: TwoWireProtocol, Ram<16, 0xFFFF, 1>, clock (400, 1_000);
    [Mode<16, 0x00FF>, None]

    /// The ET6224R, on three wires. Write it with its number of grids, as in `ET6224R<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 13, 12, 11 or 10 segments. It has no SEG11. Its keys connect
    /// K1 or K2 to KS1–KS10.
    ///
    /// Use this type for the TM1668, AiP1628 and PT6964 too. Other people's drivers also treat the
    /// displays of the ET6202, ET6220 and FD620 as this chip.
    #[doc(alias("ET6202", "ET6220", "TM1668", "AiP1628", "PT6964", "FD620"))]
    ET6224R<GRIDS>: ThreeWireProtocol, Ram<14, 0x3FFF, 2>, clock (400, 800), keys KeyLayout<5, 10, 0, 0x09, 0x12, 0>;
    [4: Mode<4, 0x3BFF>, Some(0x00)]
    [5: Mode<5, 0x1BFF>, Some(0x01)]
    [6: Mode<6, 0x0BFF>, Some(0x02)]
    [7: Mode<7, 0x03FF>, Some(0x03)]

    /// The TM1638, as on the LED&KEY board: 8 grids of 10 segments, on three wires. Its keys
    /// connect K1, K2 or K3 to KS1–KS8.
    TM1638: ThreeWireProtocol, Ram<16, 0xFFFF, 2>, clock (400, 1_000), keys KeyLayout<4, 8, 0, 0x44, 0x22, 0x11>;
    [Mode<8, 0x03FF>, None]

    /// The TM1628, on three wires. Write it with its number of grids, as in `TM1628<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 13, 12, 11 or 10 segments. It has no SEG11. Its keys connect
    /// K1 or K2 to KS1–KS10.
    ///
    /// Use this type for the FD628 too. Other people's drivers also treat the TM1628A and SC1628D
    /// as this chip.
    #[doc(alias("FD628", "TM1628A", "SC1628D"))]
    TM1628<GRIDS>: ThreeWireProtocol, Ram<14, 0x3FFF, 2>, clock (500, 1_000), keys KeyLayout<5, 10, 0, 0x09, 0x12, 0>;
    [4: Mode<4, 0x3BFF>, Some(0x00)]
    [5: Mode<5, 0x1BFF>, Some(0x01)]
    [6: Mode<6, 0x0BFF>, Some(0x02)]
    [7: Mode<7, 0x03FF>, Some(0x03)]

    /// The TM1618, on three wires. Write it with its number of grids, as in `TM1618<7>`.
    ///
    /// With 4, 5, 6 or 7 grids, it has 8, 7, 6 or 5 segments: SEG1–SEG5, and then SEG12–SEG14. Its
    /// keys connect K2 to KS1–KS5.
    ///
    /// Use this type for the AiP1618 too.
    #[doc(alias = "AiP1618")]
    TM1618<GRIDS>: ThreeWireProtocol, Ram<14, 0x3FFF, 2>, clock (400, 1_000), keys KeyLayout<3, 5, 0, 0, 0x12, 0>;
    [4: Mode<4, 0x381F>, Some(0x00)]
    [5: Mode<5, 0x181F>, Some(0x01)]
    [6: Mode<6, 0x081F>, Some(0x02)]
    [7: Mode<7, 0x001F>, Some(0x03)]

    /// The TM1620, on three wires. Write it with its number of grids, as in `TM1620<6>`.
    ///
    /// With 4, 5 or 6 grids, it has 10, 9 or 8 segments: SEG1–SEG8, and then SEG13 and SEG14.
    ///
    /// Other people's drivers also treat the ET1620 as this chip.
    #[doc(alias = "ET1620")]
    TM1620<GRIDS>: ThreeWireProtocol, Ram<12, 0x0FFF, 2>, clock (500, 1_000);
    [4: Mode<4, 0x30FF>, Some(0x00)]
    [5: Mode<5, 0x10FF>, Some(0x01)]
    [6: Mode<6, 0x00FF>, Some(0x02)]

    /// The TM1629A: 8 grids of 16 segments, on three wires.
    TM1629A: ThreeWireProtocol, Ram<16, 0xFFFF, 2>, clock (500, 1_000);
    [Mode<8, 0xFFFF>, None]

    /// The TM1637, as on the common modules of four or six digits: 6 grids of 8 segments, on an
    /// [`AckWire`](crate::AckWire). Its keys connect K1 or K2 to KS1–KS8, and it reports one key at
    /// a time.
    ///
    /// Its displays are common-anode, but each digit is still one GRID. So declare them with
    /// [`Digits::common_cathode`](crate::Digits::common_cathode).
    TM1637: AckWireProtocol, Ram<6, 0x003F, 1>, clock (400, 2_000), keys KeyCode<4_001>;
    [Mode<6, 0x00FF>, None]
}
