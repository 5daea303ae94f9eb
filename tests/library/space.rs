//! Hulls, triangles, meshes and half-spaces.

use std::collections::{BTreeSet, HashSet};

use exact_minmax::{
    BigRational, Domain, Error, ExactPoint3, Intersection3, Location, Polytope, Rational64, convex_hull_3d,
    intersect_ray_triangle, locate_in_mesh,
};

use crate::clouds::{Cloud, corners, on_sphere, points, uniform};
use crate::solid_inputs::{cylinder, globe, grid, in_ball, tangent, turned_grid};
use crate::support::Case;
use crate::support::generate::Bytes;
use crate::support::points::Points;
use crate::support::polyhedra::HalfSpaces;
use crate::support::property::{agrees, holds};
use crate::support::solids::{Hull, Mesh, Triangles, ends};

fn hull(points: &[[f64; 3]]) -> Polytope {
    convex_hull_3d(points).unwrap().unwrap()
}

#[test]
fn hulls_agree_with_the_oracle() {
    holds(500, agrees::<Hull> as fn(_));
}

#[test]
fn segments_rays_and_triangles_agree_with_the_oracle() {
    holds(600, agrees::<Triangles> as fn(_));
}

#[test]
fn meshes_agree_with_the_oracle() {
    holds(1500, agrees::<Mesh> as fn(_));
}

#[test]
fn polyhedra_agree_with_the_oracle() {
    holds(600, agrees::<HalfSpaces> as fn(_));
}

#[test]
fn the_cases_have_every_kind_of_polyhedron() {
    let kind = |seed: u32| {
        let region = HalfSpaces::decode(&mut Bytes::new(&seed.to_le_bytes()[..1])).polyhedron().ok()?;
        Some((region.dimension(), region.is_bounded(), region.vertices().is_empty()))
    };
    let kinds: BTreeSet<_> = (0..256).filter_map(kind).collect();
    // Empty; a point; and in each higher dimension bounded, pointed or with a line.
    assert_eq!(kinds.len(), 11, "{kinds:?}");
}

#[test]
fn larger_hulls_of_each_family_agree_with_the_oracle() {
    let families: [Cloud<3>; 7] = [uniform, in_ball, on_sphere, cylinder, grid, turned_grid, corners];
    for family in families {
        Hull(Points::floats(&[&[[0.1, 0.1, 0.0]], &points(family, 216, 1)[..]].concat())).check();
    }
}

#[test]
fn a_large_grid_and_a_cylinder_have_whole_faces() {
    let cube = hull(&points(grid, 27_000, 1));
    assert_eq!(cube.vertices(), [0, 29, 870, 899, 26_100, 26_129, 26_970, 26_999]);
    assert_eq!(cube.faces().map(<[_]>::len).collect::<Vec<_>>(), [4; 6]);
    let mut sizes: Vec<_> = hull(&points(cylinder, 4000, 1)).faces().map(<[_]>::len).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [vec![4; 2000], vec![2000; 2]].concat());
}

#[test]
fn hulls_with_a_vertex_of_every_degree_need_little_stack() {
    crate::on_a_small_stack(|| {
        // The apex comes last, and so sees half of the triangles at once.
        let mut cone: Vec<_> = (0..5000_i64).map(|step| [step, step * step, 0]).collect();
        cone.extend([[2500, 10_000_000, -1], [2500, 10_000_000, 1]]);
        let hull = convex_hull_3d(&cone).unwrap().unwrap();
        assert_eq!((hull.vertices().len(), hull.faces().len()), (5002, 10_000));
        // Every point of this curve is a corner, and its two ends are joined to all of them.
        let curve: Vec<_> = (0..5000_i64).map(|step| [step, step * step, step * step * step]).collect();
        assert_eq!(convex_hull_3d(&curve).unwrap().unwrap().faces().len(), 9996);
    });
}

#[test]
fn a_hull_takes_a_few_bytes_for_each_point() {
    for family in [uniform, corners] {
        let cloud = points::<3>(family, 60_000, 1);
        let used = allocation_counter::measure(|| drop(hull(&cloud)));
        assert!(used.bytes_max < 16 * 60_000, "{}", used.bytes_max);
    }
}

#[test]
fn a_hull_takes_any_type_of_point() {
    let tuples = [(0_u8, 0, 0), (2, 0, 0), (0, 2, 0), (0, 0, 2), (1, 1, 0)];
    let vectors = tuples.map(|(x, y, z)| glam::Vec3::new(x.into(), y.into(), z.into()));
    // These are equal, though written differently.
    let thirds = [(1, 3), (2, 6)].map(|(above, below)| [Rational64::new_raw(above, below); 3]);
    assert_eq!(convex_hull_3d(&tuples).unwrap().unwrap().vertices(), [0, 1, 2, 3]);
    assert_eq!(convex_hull_3d(&vectors).unwrap().unwrap().locate(thirds[0]), Ok(Location::Inside));
    assert_eq!(convex_hull_3d(&thirds).unwrap().unwrap().vertices(), [0]);
    assert!(convex_hull_3d::<f64>(&[[0.0; 3]; 0]).unwrap().is_none());
}

#[test]
fn the_planes_of_a_hull_cut_out_its_vertices_again() {
    let cloud = points(in_ball, 60, 1);
    let hull = hull(&cloud);
    let planes: Vec<[BigRational; 4]> = hull.exact_planes().collect();
    let region = Domain::<3>::half_spaces(&planes).polyhedron().unwrap();
    for (index, face) in hull.faces().enumerate() {
        let mut corners: Vec<_> =
            face.iter().map(|&corner| ExactPoint3::new(cloud[corner]).unwrap()).collect();
        let least = (0..corners.len()).min_by_key(|&place| &corners[place]).unwrap();
        corners.rotate_left(least);
        let found = region.face(index).unwrap().points().iter().map(|&corner| &region.vertices()[corner]);
        assert!(found.eq(&corners));
    }
}

#[test]
fn many_half_spaces_all_have_their_faces() {
    HalfSpaces(Points::floats(&points(tangent, 24, 1))).check();
    let region = Domain::<3>::half_spaces(&points(tangent, 2000, 1)).polyhedron().unwrap();
    assert_eq!(region.vertices().len(), 2 * 2000 - 4);
    assert!(region.is_bounded() && (0..2000).all(|half_space| region.face(half_space).is_some()));
}

#[test]
fn no_ray_slips_through_a_closed_mesh() {
    let (vertices, triangles) = globe(4);
    let middles =
        triangles.iter().map(|&[a, b, _]| [0, 1, 2].map(|axis| vertices[a][axis] + vertices[b][axis]));
    for direction in vertices.iter().copied().chain(middles) {
        let hit = |corners: &[usize; 3]| {
            intersect_ray_triangle([0.0; 3], direction, corners.map(|at| vertices[at]))
        };
        let hits: HashSet<ExactPoint3> =
            triangles.iter().flat_map(|corners| ends(hit(corners).unwrap())).collect();
        assert_eq!(hits.len(), 1);
        assert_eq!(
            locate_in_mesh(hits.into_iter().next().unwrap(), &vertices, &triangles),
            Ok(Location::Boundary)
        );
    }
}

#[test]
fn hits_that_round_alike_are_put_in_order() {
    let direction = [-3.0, 1.0, 0.5];
    let hit = |tilt: f64| match intersect_ray_triangle(
        [1.0, 1.0, 1.0],
        direction,
        [[0.0, 0.0, 0.0], [tilt, 9.0, 0.0], [0.0, 0.0, 9.0]],
    ) {
        Ok(Intersection3::Point(point)) => point,
        other => panic!("{other:?}"),
    };
    let mut hits = [0.0, 1e-40, -1e-40].map(hit);
    assert!(hits.iter().all(|point| point.rounded()[1..] == hits[0].rounded()[1..]));
    hits.sort_by(|left, right| left.compare_along(right, direction).unwrap());
    assert_eq!(hits, [1e-40, 0.0, -1e-40].map(hit));
}

#[test]
fn a_hit_on_floats_of_like_size_takes_no_heap() {
    let floor = [[-0.7, -0.7, 0.0], [0.9, -0.3, 0.0], [0.1, 0.9, 0.0]];
    let slope = [[-0.7, -0.7, 0.1], [0.9, -0.3, 0.2], [0.1, 0.9, 0.3]];
    let used = allocation_counter::measure(|| {
        for [a, b, c] in [floor, slope] {
            let found = intersect_ray_triangle([0.1, 0.2, 1.3], [0.01, -0.03, -0.7], [a, b, c]);
            assert!(
                matches!(found, Ok(Intersection3::Point(hit)) if hit.side_of(a, b, c).unwrap().is_zero())
            );
        }
    });
    assert_eq!(used.count_total, 0);
}

#[test]
fn a_mesh_of_cubes_is_judged_rightly_along_its_edges_and_corners() {
    let cube = hull(&points(grid, 8, 1));
    let vertices = points(grid, 8, 1);
    let triangles: Vec<_> = cube.triangles().collect();
    for point in points(grid, 125, 1) {
        let point = point.map(|value| [-0.1, 0.0, 0.05, 0.1, 0.2][(value * 10.0).round() as usize]);
        let is_within = |low: f64, high: f64| point.iter().all(|value| (low..=high).contains(value));
        let expected = match (is_within(0.05, 0.05), is_within(0.0, 0.1)) {
            (true, _) => Location::Inside,
            (_, true) => Location::Boundary,
            _ => Location::Outside,
        };
        assert_eq!([locate_in_mesh(point, &vertices, &triangles), cube.locate(point)], [Ok(expected); 2]);
    }
}

#[test]
fn a_fault_in_a_mesh_is_named_wherever_it_is() {
    let (mut vertices, mut triangles) = globe(3);
    let locate = |vertices: &[[f64; 3]], triangles: &[[usize; 3]]| {
        locate_in_mesh([0.0, 9.0, 9.0], vertices, triangles)
    };
    triangles[7][2] = usize::MAX;
    assert_eq!(locate(&vertices, &triangles), Err(Error::NoSuchVertex { triangle: 7, vertex: usize::MAX }));
    triangles.remove(7);
    for coordinate in 0..3 {
        let kept = std::mem::replace(&mut vertices[5][coordinate], f64::NAN);
        assert_eq!(locate(&vertices, &triangles), Err(Error::NonFinitePoint { point: 6, coordinate }));
        vertices[5][coordinate] = kept;
    }
    assert_eq!(locate(&[], &[]), Ok(Location::Outside));
}
