use et16xx::{BusFor, Chip, Digits, Driver, ET1616, ET6224R, Error};

enum Panel<B> {
    Old(Driver<ET1616, B>),
    New(Driver<ET6224R<7>, B>),
}

impl<B: BusFor<ET1616> + BusFor<ET6224R<7>>> Panel<B> {
    fn new(is_old_board: bool, bus: B) -> Result<Self, Error<B::Error>> {
        let mut panel = match is_old_board {
            true => Self::Old(Driver::new(ET1616, bus)),
            false => Self::New(Driver::new(ET6224R::<7>, bus)),
        };
        match &mut panel {
            Self::Old(led) => led.init()?,
            Self::New(led) => led.init()?,
        }
        Ok(panel)
    }

    fn show(&mut self, value: i16) -> Result<(), Error<B::Error>> {
        match self {
            Self::Old(led) => show_on(led, value),
            Self::New(led) => show_on(led, value),
        }
    }
}

fn show_on<C: Chip, B: BusFor<C>>(
    led: &mut Driver<C, B>,
    value: i16,
) -> Result<(), Error<B::Error>> {
    let digits = const { Digits::<C, 4>::common_cathode([1, 2, 3, 4]) };
    digits.print(led.frame_mut(), value)?;
    led.flush()
}

#[test]
fn each_board_shows_the_value() {
    use et16xx::sim::{Part, Sim};

    for (is_old_board, part, grids) in [(true, Part::ET1616, 4), (false, Part::ET6224R, 7)] {
        let sim = Sim::new(part);
        Panel::new(is_old_board, sim.three_wire())
            .unwrap()
            .show(1)
            .unwrap();
        assert_eq!(
            (sim.lit(), sim.grids(), sim.violations()),
            (vec![(4, 2), (4, 3)], grids, vec![])
        );
    }
}
