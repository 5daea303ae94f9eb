//! A number at twice the precision of a float, with a bound on its error.

/// A number that is within `error` of `high + low`, or a vector of such numbers. Where more is known, or the
/// bound needs room to spare, the code that makes one says so.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Parts<T = f64> {
    pub(crate) high: T,
    pub(crate) low: T,
    pub(crate) error: T,
}

impl Parts {
    /// What decides nothing.
    pub(crate) const NAN: Self = Self { high: f64::NAN, low: f64::NAN, error: f64::NAN };

    #[inline(always)]
    pub(crate) fn from_float(high: f64) -> Self {
        Self { high, low: 0.0, error: 0.0 }
    }

    #[inline(always)]
    pub(crate) fn to_array(self) -> [f64; 3] {
        [self.high, self.low, self.error]
    }

    #[cfg(test)]
    pub(crate) fn from_array([high, low, error]: [f64; 3]) -> Self {
        Self { high, low, error }
    }
}
