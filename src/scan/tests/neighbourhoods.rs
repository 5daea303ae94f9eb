//! Wide neighbourhoods, square and round, on rows with and without tolerances.

use num_traits::Signed;

use super::*;

/// The point with these coordinates z.
fn point_at(near: &Neighbourhood, z: &[BigRational]) -> Vec<BigRational> {
    let mut offsets = z.to_vec();
    for axis in 0..z.len() {
        for (later, shear) in near.coordinates.shears_of(axis, z.len()) {
            offsets[later] = &offsets[later] - shear.exact() * &offsets[axis];
        }
    }
    offsets.iter().zip(&near.nearest).map(|(offset, start)| offset + start.exact()).collect()
}

/// Each row is within ulps of its bound at one point on the edge of the neighbourhood: that at which it is
/// highest.
#[test]
fn a_row_that_touches_a_wide_neighbourhood_never_passes_and_one_well_clear_does() {
    let mut random = fastrand::Rng::with_seed(1);
    for turn in 0..48 {
        let is_ellipsoid = turn % 2 == 0;
        let has_tolerance = turn % 3 == 0;
        let scale = scaled(1.0, [0, 0, 600, -600][turn / 2 % 4]);
        let mut number = || random.f64() - 0.4;
        let origin: Vec<f64> =
            (0..6).map(|column| if column == 5 { 40.0 * scale } else { number() }).collect();
        let mut near = Neighbourhood::point(&rounded(&origin));
        near.radii = [0.25, 1.0, 0.5, 2.0, 1.0][..].into();
        near.ellipsoid_unit = is_ellipsoid.then_some(scale);
        near.coordinates.shears =
            (0..25).map(|entry| if entry / 5 < entry % 5 { number() } else { 0.0 }).collect();
        // These squares add up to 100, so the point of the ellipsoid in this direction is rational.
        let direction = [1, -5, 3, -7, 4];
        let side = |axis: usize| {
            if is_ellipsoid { whole(direction[axis]) / whole(10) } else { whole(direction[axis].signum()) }
        };
        let z: Vec<BigRational> = (0..5).map(|axis| side(axis) * near.radii[axis].exact()).collect();
        let point = point_at(&near, &z);
        let inside = |shear: f64| {
            let nearer: Vec<BigRational> = z.iter().map(|z| z * shear.exact()).collect();
            near.contains(&rounded(
                &point_at(&near, &nearer).iter().map(nearest).chain([0.0]).collect::<Vec<_>>(),
            ))
        };
        assert!(inside(0.999) && !inside(1.0));

        let moved: Vec<f64> = (0..5).map(|axis| direction[axis] as f64 / near.radii[axis] * scale).collect();
        let slope = |axis: usize| {
            moved[axis]
                + near.coordinates.shears_of(axis, 5).map(|(later, shear)| shear * moved[later]).sum::<f64>()
        };
        let slopes: Vec<f64> = (0..5).map(slope).collect();
        let rise = value_at(&slopes.iter().chain([&0.0]).map(f64::exact).collect::<Vec<_>>(), &point);
        let tolerances = [if has_tolerance { 3.3 } else { 1.0 }; 16];
        let bound = origin[5].exact() * tolerances[0].exact();
        let level = nearest(&(&bound - &rise));
        let constant = |row: i32| if row < 15 { nudged(level, row - 7) } else { level - 1e-6 * scale };
        let numbers: Vec<f64> =
            (0..16).flat_map(|row| slopes.iter().copied().chain([constant(row)])).collect();
        let tolerance =
            if has_tolerance { Tolerance::Given(Values::F64(&tolerances)) } else { Tolerance::Uniform };
        let source = source(&numbers, 5, 6, Role::Plain).with_tolerance(tolerance);
        for level in levels() {
            let mut room = [0.0; 7 * 16];
            let table = Table::new(&source, level).converted(&mut room[..source.width * 16]);
            let block = table.block(0..16).unwrap();
            let plain = Screen::around(&source, &near).doubtful(&block)[0];
            let precise = PreciseScreen::around(&near).doubtful(&block)[0];
            for row in (0..16).filter(|row| (plain & precise) >> row & 1 == 0) {
                assert!((&rise + constant(row).exact() - &bound).is_negative(), "{turn}, {row}");
            }
            assert!((plain | precise) >> 15 == 0, "{turn}");
        }
    }
}

/// The box is narrower than the rounding of its origin, so the low parts of both points count.
#[test]
fn a_neighbourhood_contains_only_points_whose_low_parts_and_errors_keep_them_inside() {
    let hair = scaled(1.0, -70);
    let place = |low: f64, error: f64| {
        let remainders = [Remainder { low: low * hair, error: error * hair }, Remainder::default()];
        RoundedPoint { remainders: remainders[..].into(), ..rounded(&[1.0, 0.0]) }
    };
    let near = Neighbourhood { radii: [hair][..].into(), ..Neighbourhood::point(&place(5.0, 0.0)) };
    let contains = |low, error| near.contains(&place(low, error));
    assert!(contains(5.0, 0.25) && contains(4.25, 0.0) && contains(5.75, 0.0));
    assert!(!contains(5.0, 1.0) && !contains(4.0, 0.0) && !contains(6.0, 0.0) && !contains(-5.0, 0.0));
    for radius in [0.0, -hair, f64::NAN] {
        assert!(!Neighbourhood { radii: [radius][..].into(), ..near.clone() }.contains(&place(5.0, 0.0)));
    }
    // The first unknown moves the second coordinate by 1.4 times the least float, which rounds to one.
    let sheared = planar([0.0; 3], [1.0, 5e-324, 0.0], 5e-324);
    let exact =
        RoundedPoint { remainders: [Remainder::default(); 3][..].into(), ..rounded(&[0.4, 5e-324, 0.0]) };
    assert!(!sheared.contains(&exact));
}

#[test]
fn the_furthest_offsets_are_those_of_the_corners() {
    let shears = [0.0, -2.0, 3.0, 0.0, 0.0, 0.5, 0.0, 0.0, 0.0][..].into();
    let mut coordinates = Coordinates { shears, ..Coordinates::default() };
    assert_eq!(coordinates.furthest_offsets(&[1.0, 4.0, 16.0])[..], [1.0, 6.0, 22.0]);
    assert_eq!(coordinates.through_shears(&[1.0, 4.0, 16.0], f64::abs)[..], [1.0, 6.0, 21.0]);
    // The second offset underflows to zero, and the third is a large multiple of it.
    coordinates.shears = [0.0, 0.25, 0.0, 0.0, 0.0, 1e300, 0.0, 0.0, 0.0][..].into();
    assert!(coordinates.furthest_offsets(&[5e-324, 0.0, 0.0])[2] >= 1e300 * 5e-324 / 4.0);
}

#[test]
fn a_raised_radii_covers_its_margins_and_its_roundings() {
    let mut near =
        Neighbourhood { radii: [2.0, 8.0][..].into(), ..Neighbourhood::point(&rounded(&[0.0; 3])) };
    let raised =
        |near: &Neighbourhood, margin: f64| near.raised_radii([margin; 2].into_iter()).next().unwrap();
    let roundings = 1.0 + scaled(1.0, -47);
    assert!(raised(&near, 0.0) > 2.0 * roundings && raised(&near, 0.5) > 2.5);
    near.ellipsoid_unit = Some(4.0);
    assert!(raised(&near, 0.0) > 0.5 * roundings && raised(&near, 0.5) > 0.5 * (1.0 + 6.0 * 0.25));
    near.radii.fill(0.125);
    assert!(raised(&near, 0.0625) > 0.125 / 4.0 * (1.0 + 6.0 * 0.5));
    near.radii[0] = 5e-324;
    assert!(raised(&near, 0.0) > 0.0);
}
