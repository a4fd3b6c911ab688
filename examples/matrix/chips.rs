//! The simulated boards of the sign.

use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::sim::{Part, Picture, Pin, Sim};

use crate::sign::TURNED;

/// Six chips on one CLK, in the order of the sign's chain.
pub struct Chips(pub [Sim; 6]);

impl Chips {
    pub fn new() -> Self {
        let first = Sim::new(Part::ET1640).without_waveform();
        Self(std::array::from_fn(|index| match index {
            0 => first.clone(),
            _ => first.add_chip_with_own_dio(Part::ET1640),
        }))
    }

    pub fn pins(&self) -> (Pin, [Pin; 6]) {
        (self.0[0].clk(), self.0.each_ref().map(Sim::dio))
    }

    pub fn picture(&self) -> Picture {
        let row = |chips: [usize; 3], matrix| {
            let [first, others @ ..] = chips.map(|chip| self.0[chip].draw_matrix(matrix));
            others.into_iter().fold(first, Picture::beside)
        };
        row([0, 1, 2], &MATRIX).above(row([5, 4, 3], &TURNED))
    }
}
