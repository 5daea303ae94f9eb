//! What can go wrong: bad input, or a certificate that does not hold.

use core::fmt;

use crate::certificate::Refusal;

/// The most unknowns that a problem can have.
pub const MOST_UNKNOWNS: usize = 32;

/// The highest power of x that a [`Fit`](crate::Fit) can have.
pub const HIGHEST_POWER: usize = 63;

/// The longest homogeneous coordinate, as an integer, that a construction on exact points takes or gives. One at
/// the limit takes about a second.
pub(crate) const MOST_POINT_BITS: u64 = 1 << 16;

/// The most crossings of a triangulation or an overlay. So many take about a gigabyte to find.
pub(crate) const MOST_CROSSINGS: usize = 1 << 22;

/// Why a call gave no answer. Indices count from 0.
///
/// "Not finite" means NaN, an infinity, or a rational with a zero denominator.
///
/// ```
/// use exact_minmax::{Error, Problem};
///
/// let result = Problem::lines(&[[1.0, 0.0], [-1.0, f64::NAN]]).solve();
/// assert_eq!(result, Err(Error::NonFiniteRow { row: 1, column: 1 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// A problem needs at least one row.
    NoRows,
    /// A row holds a number that is not finite.
    NonFiniteRow {
        /// The first such row.
        row: usize,
        /// The first such number in it.
        column: usize,
    },
    /// A half-plane of the domain holds a number that is not finite.
    NonFiniteHalfPlane {
        /// The first such half-plane, numbered as [`Domain`](crate::Domain) describes.
        half_plane: usize,
        /// The first such number in it.
        column: usize,
    },
    /// A point holds a number that is not finite.
    NonFinitePoint {
        /// The first such point, among the arguments or in the slice.
        point: usize,
        /// The first such coordinate of it.
        coordinate: usize,
    },
    /// A fraction has a zero denominator.
    ZeroDenominator {
        /// 0 for the left fraction, 1 for the right.
        fraction: usize,
    },
    /// The dual needs the negative of the last number, and its integer type cannot hold that.
    NegationOverflow,
    /// A certificate does not prove its answer.
    Refused(Refusal),
    /// Two slices that must have an entry for each row differ in length.
    LengthMismatch {
        /// The length of the first: the values of x, or the left sides.
        left: usize,
        /// The length of the second: the values of y, or the right sides.
        right: usize,
    },
    /// A constraint of a [`LinearProgram`](crate::LinearProgram) holds a number that is not finite.
    NonFiniteConstraint {
        /// Such a constraint.
        constraint: usize,
        /// The first such number in it. The right side comes after the coefficients.
        column: usize,
    },
    /// A bound of a [`LinearProgram`](crate::LinearProgram) is NaN, or infinite on the wrong side.
    NonFiniteBound {
        /// The unknown that it bounds.
        unknown: usize,
    },
    /// A size that was chosen at run time gives no unknowns, or more than [`MOST_UNKNOWNS`].
    UnknownsOutOfRange {
        /// How many it gives.
        unknowns: usize,
    },
    /// A row, a half-space or a constraint whose length was chosen at run time has the wrong length.
    RaggedRow {
        /// The first such one.
        row: usize,
        /// How many numbers it has.
        len: usize,
        /// How many it should have.
        expected: usize,
    },
    /// A point, or a list of bounds, does not have an entry for each unknown.
    WrongLength {
        /// How many entries it has.
        len: usize,
        /// How many unknowns there are.
        unknowns: usize,
    },
    /// A bound is for an unknown that the problem does not have.
    NoSuchUnknown {
        /// The index that was given.
        unknown: usize,
    },
    /// A fit lists a power twice, or one above [`HIGHEST_POWER`].
    BadPower {
        /// The first such power.
        power: usize,
    },
    /// A fit has a degree or powers, but its points do not have exactly one x.
    PowersOfColumns {
        /// How many they have.
        columns: usize,
    },
    /// A point of a fit has a tolerance below zero.
    NegativeTolerance {
        /// The first such point.
        point: usize,
    },
    /// A point of a fit has an interval whose high end is below its low end.
    ReversedInterval {
        /// The first such point.
        point: usize,
    },
    /// The largest error is infinite, since the coefficients miss a point whose tolerance is zero.
    MissedPoint {
        /// Such a point.
        point: usize,
    },
    /// An argument of [`exact_sign!`](crate::exact_sign) holds a number that is not finite.
    NonFiniteArgument {
        /// The first such argument.
        argument: usize,
        /// Its name.
        name: &'static str,
        /// The first such number in it. Nested arrays are counted row after row.
        index: usize,
    },
    /// The sign of a formula needs a number of over 2²⁴ bits or with an exponent past 2⁶¹, or over 256 MiB
    /// for all its numbers together.
    FormulaTooLarge,
    /// A coefficient of a fit's optimum is past the range of `f64`. [`Fit::solve`](crate::Fit::solve) has it
    /// exactly.
    CoefficientOverflow {
        /// The first such coefficient.
        coefficient: usize,
    },
    /// A fit fixes the coefficient of a power that it does not have.
    NoSuchPower {
        /// That power.
        power: usize,
    },
    /// A triangle of a mesh names a vertex that is not there.
    NoSuchVertex {
        /// The first such triangle.
        triangle: usize,
        /// The index that it gives.
        vertex: usize,
    },
    /// A hull in space is asked of more than 2³⁰ points, or a polyhedron of more half-spaces than that. For a
    /// triangulation or a region, the limit is 2²⁸ points, and as many edges.
    TooManyPoints {
        /// How many there are.
        len: usize,
    },
    /// A construction on exact points takes or would give one whose numbers have over 65,536 bits. Go on from
    /// [`rounded`](crate::ExactPoint::rounded) points instead.
    PointTooLarge,
    /// An edge of a triangulation names a point that is not there.
    NoSuchPoint {
        /// The first such edge.
        edge: usize,
        /// The index that it gives.
        point: usize,
    },
    /// A corner of a ring of a [`Region`](crate::Region) holds a number that is not finite.
    NonFiniteCorner {
        /// The first such ring.
        ring: usize,
        /// The first such corner of it.
        corner: usize,
        /// The first such coordinate of that.
        coordinate: usize,
    },
    /// The edges of a triangulation or a region cross at more than 2²² points, which is about four million.
    TooManyCrossings,
    /// The step of a grid is not a finite number above zero.
    BadStep,
    /// A corner of a region is past the range of `f64`, and so cannot be rounded.
    CornerOverflow,
    /// A quadratic cost holds a number that is not finite.
    NonFiniteCost {
        /// The first such row of its matrix. The linear part counts as a row after the last.
        row: usize,
        /// The first such number in it.
        column: usize,
    },
    /// The matrix of a quadratic cost differs from its transpose.
    NotSymmetric {
        /// The first row in which it does.
        row: usize,
        /// The first such column of that.
        column: usize,
    },
    /// The matrix of a quadratic cost is not positive definite: in some direction the cost does not curve upwards.
    NotPositiveDefinite,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NonFiniteCost { row, column } => {
                write!(
                    out,
                    "row {row}, column {column} (counting from 0) of the quadratic cost is not finite"
                )
            }
            Self::NotSymmetric { row, column } => {
                write!(out, "the matrix is not symmetric in row {row}, column {column} (counting from 0)")
            }
            Self::NotPositiveDefinite => write!(out, "the matrix is not positive definite"),
            Self::NoRows => write!(out, "the problem has no rows"),
            Self::NonFiniteRow { row, column } => {
                write!(out, "row {row}, column {column} (counting from 0) is not finite")
            }
            Self::NonFiniteHalfPlane { half_plane, column } => {
                write!(out, "half-plane {half_plane}, column {column} (counting from 0) is not finite")
            }
            Self::NonFinitePoint { point, coordinate } => {
                write!(out, "point {point}, coordinate {coordinate} (counting from 0) is not finite")
            }
            Self::ZeroDenominator { fraction } => {
                write!(out, "fraction {fraction} (counting from 0) has a zero denominator")
            }
            Self::NegationOverflow => write!(out, "the negative of the last number does not fit its type"),
            Self::LengthMismatch { left, right } => {
                write!(out, "two slices that go together have {left} and {right} entries")
            }
            Self::NonFiniteConstraint { constraint, column } => {
                write!(out, "constraint {constraint}, column {column} (counting from 0) is not finite")
            }
            Self::NonFiniteBound { unknown } => {
                write!(
                    out,
                    "a bound of unknown {unknown} (counting from 0) is NaN, or infinite on the wrong side"
                )
            }
            Self::UnknownsOutOfRange { unknowns } => {
                write!(out, "there are {unknowns} unknowns, and there must be from 1 to {MOST_UNKNOWNS}")
            }
            Self::RaggedRow { row, len, expected } => {
                write!(out, "row {row} (counting from 0) has {len} numbers, and should have {expected}")
            }
            Self::WrongLength { len, unknowns } => {
                write!(out, "{len} entries are given for {unknowns} unknowns")
            }
            Self::NoSuchUnknown { unknown } => write!(out, "there is no unknown {unknown} (counting from 0)"),
            Self::BadPower { power } => {
                write!(out, "the power {power} is given twice, or is above {HIGHEST_POWER}")
            }
            Self::PowersOfColumns { columns } => {
                write!(out, "a polynomial needs one column of x, and there are {columns}")
            }
            Self::NegativeTolerance { point } => {
                write!(out, "point {point} (counting from 0) has a negative tolerance")
            }
            Self::ReversedInterval { point } => {
                write!(out, "the interval of point {point} (counting from 0) ends below its start")
            }
            Self::MissedPoint { point } => {
                write!(out, "point {point} (counting from 0) has no tolerance, and is missed")
            }
            Self::NonFiniteArgument { argument, name, index } => {
                write!(out, "argument {argument} (`{name}`), number {index} (counting from 0) is not finite")
            }
            Self::FormulaTooLarge => write!(out, "the formula's exact numbers are too large to compute"),
            Self::CoefficientOverflow { coefficient } => {
                write!(
                    out,
                    "coefficient {coefficient} (counting from 0) is past the range of f64; rescale x or y"
                )
            }
            Self::NoSuchPower { power } => write!(out, "the fit has no term of power {power}"),
            Self::NoSuchVertex { triangle, vertex } => {
                write!(out, "triangle {triangle} (counting from 0) names vertex {vertex}, which is not there")
            }
            Self::TooManyPoints { len } => write!(
                out,
                "{len} points, edges or half-spaces are too many; the limit is 2^30 in space, and 2^28 in the plane"
            ),
            Self::PointTooLarge => write!(
                out,
                "an exact point has numbers of over {MOST_POINT_BITS} bits; round the points before you build on them"
            ),
            Self::NoSuchPoint { edge, point } => {
                write!(out, "edge {edge} (counting from 0) names point {point}, which is not there")
            }
            Self::NonFiniteCorner { ring, corner, coordinate } => {
                write!(
                    out,
                    "ring {ring}, corner {corner}, coordinate {coordinate} (counting from 0) is not finite"
                )
            }
            Self::TooManyCrossings => {
                write!(
                    out,
                    "the edges cross at more than {MOST_CROSSINGS} points; work on a part of the plane at a time"
                )
            }
            Self::BadStep => write!(out, "the step of the grid is not a finite number above zero"),
            Self::CornerOverflow => write!(out, "a corner of the region is past the range of f64"),
            Self::Refused(refusal) => write!(out, "the certificate is refused: {refusal}"),
        }
    }
}

impl core::error::Error for Error {}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}
