//! Turning bytes into the numbers on which predicates fail.

/// Exponents at which some tier's range ends.
const EDGES: [i32; 24] = [
    -1074, -1022, -969, -537, -511, -450, -358, -320, -268, -253, -240, -214, -192, -190, -177, -131, 190,
    201, 252, 336, 341, 511, 996, 1023,
];

/// A number that depends on every byte, and that a fuzzer cannot steer.
pub fn checksum(bytes: &[u8]) -> u64 {
    let mix = |sum: u64, word: u64| (sum ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    let (words, rest) = bytes.as_chunks();
    let last = rest.iter().fold(1, |word, &byte| word << 8 | u64::from(byte));
    mix(words.iter().fold(mix(1, last), |sum, word| mix(sum, u64::from_le_bytes(*word))), 0)
}

/// A supply of choices. Once it is used up, it goes on with random bytes that the input seeds. A fuzzer
/// lengthens its inputs slowly, and a tail of zeros would make nearly all of its early cases trivial.
pub struct Bytes<'a> {
    rest: &'a [u8],
    checksum: u64,
    tail: fastrand::Rng,
}

impl<'a> Bytes<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let checksum = checksum(bytes);
        Self { rest: bytes, checksum, tail: fastrand::Rng::with_seed(checksum) }
    }

    /// That of the whole input.
    pub fn checksum(&self) -> u64 {
        self.checksum
    }

    /// Up to 8 bytes, as a number.
    pub fn bits(&mut self, bytes: usize) -> u64 {
        let Some((taken, rest)) = self.rest.split_at_checked(bytes) else {
            self.rest = &[];
            return self.tail.u64(..).checked_shr(64 - 8 * bytes as u32).unwrap_or(0);
        };
        self.rest = rest;
        taken.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.bits(if bound > 256 { 2 } else { 1 }) as usize % bound
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// An integer of at most this size.
    pub fn within(&mut self, size: i32) -> i32 {
        self.below(2 * size as usize + 1) as i32 - size
    }

    /// A float in (−1, 1) with all 53 bits in use.
    pub fn unit(&mut self) -> f64 {
        self.bits(8) as i64 as f64 / 2.0_f64.powi(63)
    }

    /// A power of two to scale by: often none, often at the edge of a range, else any.
    pub fn exponent(&mut self) -> i32 {
        match self.below(6) {
            0..=2 => 0,
            3 | 4 => self.pick(&EDGES) + self.within(4),
            _ => self.within(1074),
        }
    }

    /// A finite number. Numbers of one `style` (any byte) are alike.
    pub fn number(&mut self, style: usize) -> f64 {
        match style % 8 {
            0 => f64::from(self.within(2)) * self.pick(&[1.0, -1.0]),
            1 => f64::from(self.within(100)),
            2 | 3 => self.unit(),
            4 => scaled(self.unit(), self.within(40)),
            5 => finite(f64::from_bits(self.bits(8))),
            6 => scaled(self.pick(&[1.0, -1.0, 1.5, 0.0, 2.0_f64.next_down()]), self.exponent()),
            _ => {
                let style = self.below(7);
                self.number(style)
            }
        }
    }

    pub fn numbers(&mut self, style: usize, count: usize) -> Vec<f64> {
        (0..count).map(|_| self.number(style)).collect()
    }

    /// Moves a few of the numbers by a few ulps, or none.
    pub fn nudge(&mut self, rows: &mut [Vec<f64>]) {
        for _ in 0..self.below(4) {
            let row = &mut rows[self.below(rows.len())];
            let column = self.below(row.len());
            row[column] = nudged(row[column], self.within(3));
        }
    }

    /// Scales all columns by one power of two, or each by its own.
    pub fn rescale(&mut self, rows: &mut [Vec<f64>]) {
        let common = self.exponent();
        let separate = self.one_in(3);
        for column in 0..rows[0].len() {
            let exponent = if separate { self.exponent() } else { common };
            rows.iter_mut().for_each(|row| row[column] = scaled(row[column], exponent));
        }
    }
}

pub fn finite(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(f64::MIN, f64::MAX) }
}

pub fn scaled(value: f64, exponent: i32) -> f64 {
    finite(value * 2.0_f64.powi(exponent / 2) * 2.0_f64.powi(exponent - exponent / 2))
}

pub fn nudged(value: f64, ulps: i32) -> f64 {
    finite((0..ulps.abs()).fold(value, |value, _| if ulps > 0 { value.next_up() } else { value.next_down() }))
}

/// Copies of the rows with one number made simpler.
pub fn simpler_numbers(rows: &[Vec<f64>]) -> Vec<Vec<Vec<f64>>> {
    let cost = |value: f64| (value != 0.0, value.abs() != 1.0, 64 - value.to_bits().trailing_zeros());
    let mut all = Vec::new();
    for (row, column) in (0..rows.len()).flat_map(|row| (0..rows[row].len()).map(move |column| (row, column)))
    {
        let value = rows[row][column];
        for simpler in [0.0, value.signum(), value.round(), f64::from_bits(value.to_bits() >> 26 << 26)] {
            if cost(simpler) < cost(value) {
                all.push(rows.to_vec());
                all.last_mut().unwrap()[row][column] = simpler;
            }
        }
    }
    all
}
