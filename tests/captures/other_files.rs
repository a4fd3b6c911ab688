//! For a file that is not read, the message says how to get one that is.

use crate::support::*;

#[test]
fn an_analysers_own_format_gets_its_export_command() {
    let sal = zip(&[("digital-0.bin", "<SALEAE>"), ("meta.json", "{}")]);
    assert_refused(sal, ".sal file: open it in Logic 2, and use File > Export");
    assert_refused(b"<SALEAE>\0\0\0\0", "open it in Logic 2");
    let dsl = zip(&[("header", "[version]"), ("L-0/0", "")]);
    assert_refused(dsl, ".dsl file: open it in DSView, and use File > Export");
    let logicdata = b"\x7F\x01\x0AData save2\x01\x01\0\0";
    assert_refused(logicdata, ".logicdata file, open it in Logic 1");
}

#[test]
fn an_oscilloscopes_volts_are_not_taken_for_levels() {
    for file in [
        "Time [s],CH1,CH2,CH3\n0.000000,3.28,0,0.04\n0.000001,1,3.31,0\n",
        "Model,Scope\nTIME,CH1,CH2\n(s),(V),(V)\n-1e-6,0.02,3.3\n",
        "x-axis,1,2\nsecond,Volt,Volt\n-1.0E-03,+3.2E+00,+40E-03\n",
        "X,CH1,CH2,Start,Increment\nSequence,Volt,Volt,-6e-4,1e-6\n0,3.2,0.08\n",
    ] {
        assert_refused(file, "export logic levels");
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    assert_refused(zip(&[("[Content_Types].xml", "")]), "save it as CSV");
    assert_refused(zip(&[("capture.csv", "")]), "unpack it");
    assert_refused(b"\x1F\x8B\x08\0", "gzip file: unpack it");
    assert_refused("", "the file is empty");
    assert_refused("Dear diary\n", "not a VCD file, and as CSV it has no time");
}

#[test]
fn a_table_of_decoded_bytes_gets_the_advice_to_export_the_raw_data() {
    for file in [
        "Time [s], Analyzer Name, Decoded Protocol Result\n0.0012,SPI,MOSI: 0x40;  MISO: 0x00\n",
        "Time [s],Packet ID,MOSI,MISO\n0.0012,0,64,0\n0.0013,1,192,0\n",
        "name,type,start_time,duration,\"mosi\"\n\"SPI\",\"result\",0.0012,0.00001,0x40\n",
    ] {
        assert_refused(file, "decoded bytes: export the raw data");
    }
}
