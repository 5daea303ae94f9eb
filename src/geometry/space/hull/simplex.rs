//! Finding up to four points that span all the others.

use smallvec::SmallVec;

use super::sites::{Site, Sites};
use crate::arithmetic::{dot, normal, offset};

/// A guess looks at no more points than this. The first few steps of a hull mend a poor one.
const SAMPLE: usize = 128;

/// Points of which none is in the point, line or plane of those before it.
pub(crate) struct Simplex<'a> {
    sites: &'a Sites<'a, 3>,
    corners: SmallVec<[Site<3>; 4]>,
}

impl<'a> Simplex<'a> {
    pub(crate) fn new(sites: &'a Sites<'a, 3>) -> Self {
        Self { sites, corners: SmallVec::new() }
    }

    /// Takes each of these points that is not yet spanned.
    pub(crate) fn extend(&mut self, candidates: impl IntoIterator<Item = usize>) {
        for index in candidates {
            let site = self.sites.site(index);
            let is_new = match &self.corners[..] {
                [] => true,
                [a] => !self.sites.coincide(a, &site),
                [a, b] => self.sites.view_of([a, b, &site]).is_some(),
                [a, b, c] => self.sites.side([a, b, c], &site).is_ne(),
                _ => return,
            };
            if is_new {
                self.corners.push(site);
            }
        }
    }

    /// The same for the first `len` points, starting with some that floats take to be far apart.
    pub(crate) fn span(&mut self, len: usize) {
        let sample: SmallVec<[Site<3>; SAMPLE]> =
            (0..len).step_by(len.div_ceil(SAMPLE)).map(|index| self.sites.site(index)).collect();
        let farthest = |distance: &dyn Fn(&[f64; 3]) -> f64| {
            let farther = |best: (f64, Site<3>), site: &Site<3>| {
                let next = distance(&site.floats);
                if next > best.0 { (next, *site) } else { best }
            };
            sample.iter().fold((0.0, sample[0]), farther).1
        };
        let square = |vector: [f64; 3]| dot(&vector, &vector);
        let a = farthest(&|point| square(offset(point, &sample[0].floats)));
        let b = farthest(&|point| square(offset(point, &a.floats)));
        let c = farthest(&|point| square(normal(&a.floats, &b.floats, point)));
        let across = normal(&a.floats, &b.floats, &c.floats);
        let d = farthest(&|point| dot(&across, &offset(point, &a.floats)).abs());
        self.extend([a, b, c, d].map(|site| site.index as usize).into_iter().chain(0..len));
    }

    pub(crate) fn indices(&self) -> SmallVec<[usize; 4]> {
        self.corners.iter().map(|corner| corner.index as usize).collect()
    }
}
