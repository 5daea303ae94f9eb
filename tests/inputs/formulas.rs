//! Predicates as a caller would write them, shared by the tests and the benchmark.

use exact_minmax::{Error, Real, Scalar, Sign, exact_sign};

fn offset<R: Real>(point: [R; 2], origin: [R; 2]) -> [R; 2] {
    [point[0] - origin[0], point[1] - origin[1]]
}

fn cross<R: Real>(a: [R; 2], b: [R; 2]) -> R {
    a[0] * b[1] - a[1] * b[0]
}

fn square<R: Real>(a: [R; 2]) -> R {
    a[0] * a[0] + a[1] * a[1]
}

#[inline]
pub fn orient2d<T: Scalar>([a, b, c]: &[[T; 2]; 3]) -> Result<Sign, Error> {
    exact_sign!(a, b, c => (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0]))
}

#[inline]
pub fn orient3d<T: Scalar>([a, b, c, d]: &[[T; 3]; 4]) -> Result<Sign, Error> {
    exact_sign!(a, b, c, d => {
        let a = [a[0] - d[0], a[1] - d[1], a[2] - d[2]];
        let b = [b[0] - d[0], b[1] - d[1], b[2] - d[2]];
        let c = [c[0] - d[0], c[1] - d[1], c[2] - d[2]];
        a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0])
    })
}

#[inline]
pub fn incircle<T: Scalar>([a, b, c, d]: &[[T; 2]; 4]) -> Result<Sign, Error> {
    exact_sign!(a, b, c, d => {
        let [a, b, c] = [offset(a, d), offset(b, d), offset(c, d)];
        square(a) * cross(b, c) + square(b) * cross(c, a) + square(c) * cross(a, b)
    })
}

/// Compares where the ray from `origin` through `target` meets the lines ab and cd, if it crosses both from
/// one side.
#[inline]
pub fn nearer_hit<T: Scalar>([origin, target, a, b, c, d]: &[[T; 2]; 6]) -> Result<Sign, Error> {
    exact_sign!(origin, target, a, b, c, d => {
        let [ray, first, second] = [offset(target, origin), offset(b, a), offset(d, c)];
        cross(offset(a, origin), first) * cross(ray, second) - cross(offset(c, origin), second) * cross(ray, first)
    })
}
