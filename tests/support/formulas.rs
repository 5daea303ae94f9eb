//! Random polynomials for `exact_sign!`, as programs that an interpreter runs on any numbers.

use std::ops::{Add, Mul, Neg, Sub};

use exact_minmax::{BigInt, BigRational, Error, Sign, Tier, exact_sign_with_tier};
use num_traits::{One, ToPrimitive};

use super::generate::{Bytes, finite, nudged, scaled, simpler_numbers};
use super::lift::{Lift, Lifted, with_scalar};
use super::points::spread;
use super::{Case, Decisions};

/// One more value, from earlier ones. The first eight values are the inputs.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Sum(usize, usize),
    Difference(usize, usize),
    Product(usize, usize),
    Negative(usize),
    Multiple(usize, i32),
    Offset(usize, i32),
}

/// The last value of a program, on four lifted inputs and four floats.
#[derive(Clone, Debug)]
pub struct Formula {
    pub inputs: Vec<Vec<f64>>,
    pub lift: Lift,
    pub steps: Vec<Step>,
}

fn run<R>(inputs: [[R; 4]; 2], steps: &[Step]) -> R
where
    R: Clone + Add<Output = R> + Sub<Output = R> + Mul<Output = R> + Neg<Output = R>,
    R: Add<i32, Output = R> + Mul<i32, Output = R>,
{
    let mut values: Vec<R> = inputs.into_iter().flatten().collect();
    for &step in steps {
        let value = |index: usize| values[index].clone();
        values.push(match step {
            Step::Sum(left, right) => value(left) + value(right),
            Step::Difference(left, right) => value(left) - value(right),
            Step::Product(left, right) => value(left) * value(right),
            Step::Negative(index) => -value(index),
            Step::Multiple(index, factor) => value(index) * factor,
            Step::Offset(index, term) => value(index) + term,
        });
    }
    values.pop().unwrap()
}

/// The oracle: an integer over a power of one positive denominator.
#[derive(Clone)]
struct Scaled<'a> {
    numerator: BigInt,
    power: u32,
    base: &'a BigInt,
}

impl Scaled<'_> {
    /// The numerator over a higher power.
    fn raised_to(&self, power: u32) -> BigInt {
        &self.numerator * self.base.pow(power - self.power)
    }
}

impl Add for Scaled<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let power = self.power.max(other.power);
        Self { numerator: self.raised_to(power) + other.raised_to(power), power, ..self }
    }
}

impl Neg for Scaled<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Sub for Scaled<'_> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Scaled<'_> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self { numerator: self.numerator * other.numerator, power: self.power + other.power, ..self }
    }
}

impl Add<i32> for Scaled<'_> {
    type Output = Self;

    fn add(self, term: i32) -> Self {
        let term = Self { numerator: term.into(), power: 0, base: self.base };
        self + term
    }
}

impl Mul<i32> for Scaled<'_> {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        Self { numerator: self.numerator * factor, ..self }
    }
}

impl Formula {
    pub fn decide(&self) -> Result<(Sign, Tier), Error> {
        let floats: [f64; 4] = std::array::from_fn(|index| self.inputs[1][index]);
        with_scalar!(self.lift, T => {
            let lifted: [T; 4] = std::array::from_fn(|index| T::lift(self.inputs[0][index], self.lift));
            exact_sign_with_tier!(lifted, floats => run([lifted, floats], &self.steps))
        })
    }

    fn exact_value(&self) -> BigRational {
        let lifted = self.inputs[0]
            .iter()
            .map(|&value| with_scalar!(self.lift, T => T::lift(value, self.lift).exact()));
        let inputs: Vec<BigRational> = lifted.chain(self.inputs[1].iter().map(Lifted::exact)).collect();
        let base = super::oracle::homogeneous(&inputs).pop().unwrap_or_else(BigInt::one);
        let scaled = |input: &BigRational| Scaled {
            numerator: input.numer() * (&base / input.denom()),
            power: 1,
            base: &base,
        };
        let value =
            run([0, 4].map(|start| std::array::from_fn(|index| scaled(&inputs[start + index]))), &self.steps);
        BigRational::new_raw(value.numerator, base.pow(value.power))
    }

    /// Adds a step, and gives the index of its value.
    fn then(&mut self, step: Step) -> usize {
        self.steps.push(step);
        7 + self.steps.len()
    }

    /// Adds random steps of at most this degree, which leave the last input alone.
    fn grow(&mut self, bytes: &mut Bytes<'_>, most_degree: u32) {
        let mut degrees: Vec<(usize, u32)> = (0..7).map(|input| (input, 1)).collect();
        for _ in 0..1 + bytes.below(14) {
            let (left, left_degree) = degrees[degrees.len() - 1 - bytes.below(3)];
            let (right, right_degree) = bytes.pick(&degrees);
            let constant = bytes.pick(&[0, 1, -1, 2, 3, -10, i32::MAX, i32::MIN]);
            let (step, degree) = match bytes.below(12) {
                0 => (Step::Negative(left), left_degree),
                1 => (Step::Multiple(left, constant), left_degree),
                2 => (Step::Offset(left, constant), left_degree),
                3..=7 if left_degree + right_degree <= most_degree => {
                    (Step::Product(left, right), left_degree + right_degree)
                }
                3 | 8 | 9 => (Step::Sum(left, right), left_degree.max(right_degree)),
                _ => (Step::Difference(left, right), left_degree.max(right_degree)),
            };
            degrees.push((self.then(step), degree));
        }
    }
}

impl Case for Formula {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let is_costly = bytes.below(2) == 1;
        let lift = Lift::decode(bytes);
        let lift = if is_costly || !matches!(lift, Lift::Rational(_)) { lift } else { Lift::F64 };
        let style = bytes.pick(if is_costly { &[0, 1, 2, 4, 5, 6, 7, 8] } else { &[0, 1, 2, 2, 3, 4, 8, 9] });
        let mut inputs = spread(bytes, style, 4, 2);
        if is_costly {
            bytes.rescale(&mut inputs);
        }
        let mut case = Self { inputs, lift, steps: Vec::new() };
        let most_degree = bytes.pick(&[1, 2, 2, 3, 4, 4, 8]);
        case.grow(bytes, most_degree);
        let last = 7 + case.steps.len();
        match bytes.below(8) {
            0 => {}
            // Less the nearest float to its value, the formula is as near a tie as floats can bring it.
            1..=4 => {
                case.inputs[1][3] =
                    nudged(finite(case.exact_value().to_f64().unwrap_or(0.0)), bytes.within(1));
                case.then(Step::Difference(last, 7));
            }
            // x·(a + b) − x·a − x·b is zero, though not in floats. A hair may be added.
            kind => {
                let [a, b] = [bytes.below(7), bytes.below(7)];
                let sum = case.then(Step::Sum(a, b));
                let [whole, first, second] = [sum, a, b].map(|factor| case.then(Step::Product(last, factor)));
                let rest = case.then(Step::Difference(whole, first));
                let zero = case.then(Step::Difference(rest, second));
                if kind == 7 {
                    case.inputs[1][3] = scaled(case.inputs[1][3], -(bytes.below(200) as i32));
                    case.then(Step::Sum(zero, 7));
                }
            }
        }
        if bytes.one_in(40) {
            case.lift = Lift::F64;
            case.inputs[bytes.below(2)][bytes.below(4)] =
                bytes.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]);
        }
        case
    }

    fn check(&self) -> Decisions {
        let mut decisions = Decisions::default();
        if let Some(place) = self.inputs.iter().flatten().position(|value| !value.is_finite()) {
            let (argument, index) = (place / 4, place % 4);
            let name = ["lifted", "floats"][argument];
            assert_eq!(self.decide(), Err(Error::NonFiniteArgument { argument, name, index }));
            return decisions;
        }
        let (sign, tier) = self.decide().unwrap();
        assert_eq!(sign, self.exact_value().numer().cmp(&BigInt::ZERO).into(), "decided by {tier}");
        decisions[tier as usize] = 1;
        decisions
    }

    fn simpler(&self) -> Vec<Self> {
        let shorter =
            (0..self.steps.len()).map(|len| Self { steps: self.steps[..len].to_vec(), ..self.clone() });
        shorter
            .chain(simpler_numbers(&self.inputs).into_iter().map(|inputs| Self { inputs, ..self.clone() }))
            .collect()
    }

    fn to_rust(&self) -> String {
        format!("use Step::*; {}", super::as_rust(self))
    }
}
