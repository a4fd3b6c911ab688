use et16xx::{ET1616, Frame};

fn main() {
    //~ the chip has no RAM at this address
    let _ = Frame::<ET1616>::new().set_byte_at::<0x01>(0);
}
