//! What every arithmetic offers, and the linear algebra that is written once on top of it.

/// Arithmetic by reference, so that big numbers are not copied.
pub trait Ring: Clone {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
}

/// Plain floats. They round, so what is computed in them is a guess unless its caller bounds the error.
impl Ring for f64 {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        -self
    }
}

/// As `core::array::from_fn`, which is slow to compile and does not always inline `entry`. A call there would
/// also leave the vector instructions that were chosen at run time.
#[inline(always)]
pub(crate) fn array_of<T: Copy, const K: usize>(mut entry: impl FnMut(usize) -> T) -> [T; K] {
    if K == 0 {
        return core::array::from_fn(entry);
    }
    let mut array = [entry(0); K];
    #[expect(clippy::needless_range_loop, reason = "iterator adapters keep the loop from being unrolled")]
    for index in 1..K {
        array[index] = entry(index);
    }
    array
}

#[inline(always)]
pub(crate) fn dot<R: Ring, const K: usize>(left: &[R; K], right: &[R; K]) -> R {
    let mut sum = left[0].times(&right[0]);
    for index in 1..K {
        sum = sum.plus(&left[index].times(&right[index]));
    }
    sum
}

/// The 2 × 2 determinant of two columns of two rows.
#[inline(always)]
pub(crate) fn minor<R: Ring>(upper: &[R], lower: &[R], left: usize, right: usize) -> R {
    upper[left].times(&lower[right]).minus(&upper[right].times(&lower[left]))
}

/// The cofactor of one entry of a 2 × 2 or 3 × 3 matrix.
#[inline(always)]
pub(crate) fn cofactor<R: Ring, const K: usize>(
    matrix: &[impl AsRef<[R]>; K],
    row: usize,
    column: usize,
) -> R {
    let after = |steps: usize| matrix[(row + steps) % K].as_ref();
    match K {
        2 if row == column => after(1)[1 - column].clone(),
        2 => after(1)[1 - column].negated(),
        _ => minor(after(1), after(2), (column + 1) % K, (column + 2) % K),
    }
}

/// The step from `origin` to a point.
#[inline(always)]
pub(crate) fn offset<R: Ring, const D: usize>(point: &[R; D], origin: &[R; D]) -> [R; D] {
    coordinates(
        #[inline(always)]
        |axis| point[axis].minus(&origin[axis]),
    )
}

/// A vector across the plane of three points in space, on the side from which they turn counter-clockwise.
#[inline(always)]
pub(crate) fn normal<R: Ring, const D: usize>(a: &[R; D], b: &[R; D], c: &[R; D]) -> [R; D] {
    cross(&offset(b, a), &offset(c, a))
}

/// In space: the cross product. In the plane's homogeneous coordinates: the line through two points, or the
/// point on two lines.
#[inline(always)]
pub(crate) fn cross<R: Ring, const D: usize>(left: &[R; D], right: &[R; D]) -> [R; D] {
    coordinates(
        #[inline(always)]
        |axis| minor(left, right, (axis + 1) % D, (axis + 2) % D),
    )
}

/// As [`array_of`], for two or three numbers that need not be `Copy`.
#[inline(always)]
pub(crate) fn coordinates<R, const D: usize>(entry: impl Fn(usize) -> R) -> [R; D] {
    // Code for any dimension mentions this, so the check cannot be made at compile time.
    debug_assert!(D == 2 || D == 3);
    let mut entries = [Some(entry(0)), Some(entry(1)), if D == 3 { Some(entry(2)) } else { None }];
    core::array::from_fn(
        #[inline(always)]
        |axis| entries[axis].take().unwrap_or_else(|| unreachable!("each is taken once")),
    )
}
