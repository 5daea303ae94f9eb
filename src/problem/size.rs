//! Whether the number of unknowns is a constant, or is chosen at run time.

use alloc::vec::Vec;
use core::fmt::Debug;

use crate::certificate::{Certificate, DynCertificate};

/// The size of a problem whose number of unknowns is the constant `N`. Its points are arrays. It is the
/// default, so you need not name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Static {}

/// The size of a problem whose number of unknowns is chosen at run time. It takes points as slices and gives
/// them as vectors, and its `N` is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dynamic {}

/// [`Static`] or [`Dynamic`]. Only code that is generic over both needs to name this trait, which is sealed.
pub trait Size<const N: usize>: Sealed + Clone + Debug + PartialEq + Send + Sync + 'static {
    /// An item for each unknown, as a method gives them: `[T; N]` or `Vec<T>`.
    type List<T>: AsRef<[T]>;
    /// An item for each unknown, as a method takes them: `[T; N]` or `&[T]`.
    type Input<'a, T: 'a>: AsRef<[T]>;
    /// [`Certificate`] or [`DynCertificate`].
    type Certificate: Clone + Into<DynCertificate>;

    #[doc(hidden)]
    fn list<T>(unknowns: usize, item: impl FnMut(usize) -> T) -> Self::List<T>;

    /// The points must have the problem's length.
    #[doc(hidden)]
    fn certificate(certificate: DynCertificate) -> Self::Certificate;
}

#[doc(hidden)]
pub trait Sealed {}

impl Sealed for Static {}
impl Sealed for Dynamic {}

impl<const N: usize> Size<N> for Static {
    type List<T> = [T; N];
    type Input<'a, T: 'a> = [T; N];
    type Certificate = Certificate<N>;

    #[inline]
    fn list<T>(_: usize, item: impl FnMut(usize) -> T) -> [T; N] {
        core::array::from_fn(item)
    }

    fn certificate(certificate: DynCertificate) -> Certificate<N> {
        let array = |mut list: Vec<_>| core::array::from_fn(|axis| core::mem::take(&mut list[axis]));
        match certificate {
            DynCertificate::Optimal { point, value, support } => {
                Certificate::Optimal { point: array(point), value, support }
            }
            DynCertificate::Unbounded { point, direction } => {
                Certificate::Unbounded { point: array(point), direction: array(direction) }
            }
            DynCertificate::Infeasible { conflict } => Certificate::Infeasible { conflict },
        }
    }
}

impl Size<0> for Dynamic {
    type List<T> = Vec<T>;
    type Input<'a, T: 'a> = &'a [T];
    type Certificate = DynCertificate;

    fn list<T>(unknowns: usize, item: impl FnMut(usize) -> T) -> Vec<T> {
        (0..unknowns).map(item).collect()
    }

    fn certificate(certificate: DynCertificate) -> DynCertificate {
        certificate
    }
}
