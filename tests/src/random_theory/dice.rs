//! Random choices that come out the same on every platform.

pub struct Dice(fastrand::Rng);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(fastrand::Rng::with_seed(seed))
    }

    /// Both ends included. Draws a `u32`, because a `usize` draw depends on the word size.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        self.0.u32(low as u32..=high as u32) as usize
    }

    pub fn percentile(&mut self) -> usize {
        self.between(0, 99)
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.percentile() < percent
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() - 1)]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.between(0, index));
        }
    }

    pub fn run_of(&mut self, atoms: &[&str], fewest: usize, most: usize) -> String {
        let count = self.between(fewest, most);
        let run: Vec<_> = (0..count).map(|_| self.pick(atoms)).collect();
        run.join(" ")
    }
}
