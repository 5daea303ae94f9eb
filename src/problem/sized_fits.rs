//! Plain fits whose number of coefficients is a constant. They state the same rows as a `Fit` does, which
//! has replaced them. They are hidden from the reference, and stay for the programs that call them.

use super::row::{RowOf, unknowns};
use super::solve::Problem;
use crate::number::{Scalar, Values};
use crate::rows::{Model, Powers, Role, Source};

impl<'a> Problem<'a, 2> {
    /// The minimax line through the points `[x, y]`: the absolute problem with rows (x, 1, −y).
    ///
    /// The optimum's point is `[slope, intercept]`, and its value is the largest vertical error.
    ///
    /// ```
    /// let best = exact_minmax::Problem::line_fit(&[[0, 0], [1, 2], [2, 2]]).solve()?.into_optimum().unwrap();
    /// assert_eq!((best.point(), best.value()), ([1.0, 0.5], 0.5));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    #[inline]
    #[doc(hidden)]
    pub fn line_fit<T: Scalar>(points: &'a [[T; 2]]) -> Self {
        Self::linear_fit(points)
    }

    /// [`line_fit`](Self::line_fit) on separate slices of x and y, which may differ in type.
    #[doc(hidden)]
    pub fn line_fit_xy<X: Scalar, Y: Scalar>(x: &'a [X], y: &'a [Y]) -> Self {
        Self::polynomial_fit_xy(x, y)
    }
}

impl<'a, const N: usize> Problem<'a, N> {
    /// The minimax polynomial with `N` coefficients, of degree `N` − 1, through the points `[x, y]`.
    ///
    /// The optimum's point holds the coefficients, highest power first, and its value is the largest vertical
    /// error. The powers of x are exact. If there are too few distinct x to settle the polynomial, the tie
    /// rule does, and so prefers the lowest degree.
    ///
    /// Far from x = 0, rounding the coefficients can ruin a polynomial. Check
    /// [`upper_bound_at`](Self::upper_bound_at) the rounded ones, and if need be fit against x − x₀.
    ///
    /// ```
    /// use exact_minmax::Problem;
    ///
    /// let points = [[-1, 2], [0, 1], [1, 2], [2, 5]];
    /// let parabola = Problem::<3>::polynomial_fit(&points).solve()?.into_optimum().unwrap();
    /// assert_eq!((parabola.point(), parabola.value()), ([1.0, 0.0, 1.0], 0.0));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    #[inline]
    #[doc(hidden)]
    pub fn polynomial_fit<T: Scalar>(points: &'a [[T; 2]]) -> Self {
        Self::new(Self::powers(T::view(points.as_flattened())))
    }

    /// [`polynomial_fit`](Self::polynomial_fit) on separate slices of x and y, which may differ in type.
    #[doc(hidden)]
    pub fn polynomial_fit_xy<X: Scalar, Y: Scalar>(x: &'a [X], y: &'a [Y]) -> Self {
        Self::new(Self::powers(X::view(x)).with_last(Y::view(y)))
    }

    /// The minimax plane, or other linear model, y = a₁·x₁ + a₂·x₂ + … + c through the points
    /// `[x₁, x₂, …, y]`.
    ///
    /// The optimum's point is `[a₁, a₂, …, c]`. Its value is the largest error in y, which is not the
    /// perpendicular distance. Each x can be any function of your data. For a model with no constant, use
    /// [`rows`](Self::rows) `[x₁, x₂, …, −y]` and [`absolute`](Self::absolute).
    ///
    /// ```
    /// let heights = [[0, 0, 5], [1, 0, 6], [0, 1, 7], [1, 1, 12]];
    /// let plane = exact_minmax::Problem::linear_fit(&heights).solve()?.into_optimum().unwrap();
    /// assert_eq!((plane.point(), plane.value()), ([3.0, 4.0, 4.0], 1.0));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    #[inline]
    #[doc(hidden)]
    pub fn linear_fit<T: Scalar>(points: &'a [[T; N]]) -> Self {
        Self::new(Source::new(T::view(points.as_flattened()), unknowns::<N>(), Model::Linear, Role::Absolute))
    }

    /// [`linear_fit`](Self::linear_fit) on separate slices of `[x₁, x₂, …]` and y, which may differ in type.
    #[doc(hidden)]
    pub fn linear_fit_xy<X: Scalar, Y: Scalar, const M: usize>(x: &'a [[X; M]], y: &'a [Y]) -> Self
    where
        [X; N]: RowOf<M>,
    {
        Self::new(
            Source::new(X::view(x.as_flattened()), unknowns::<N>(), Model::Linear, Role::Absolute)
                .with_last(Y::view(y)),
        )
    }

    #[inline]
    fn powers(values: Values<'a>) -> Source<'a> {
        Source::new(values, unknowns::<N>(), Model::of_powers(Powers::descending(N)), Role::Absolute)
    }
}
