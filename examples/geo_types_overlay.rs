//! Takes polygons of `geo-types` in, subtracts one from another exactly, and gives valid polygons back.

use exact_minmax::{Error, FillRule, Region};
use geo_types::{LineString, MultiPolygon, Polygon, polygon};

/// Under the even-odd rule a hole is a hole whichever way it runs. Polygons that overlap are united.
fn to_region(polygons: &MultiPolygon) -> Result<Region, Error> {
    let of_polygon = |polygon: &Polygon| {
        let rings: Vec<_> =
            [polygon.exterior()].into_iter().chain(polygon.interiors()).map(|ring| &ring.0).collect();
        Region::new(&rings, FillRule::EvenOdd)
    };
    Region::union_all(&polygons.iter().map(of_polygon).collect::<Result<Vec<_>, _>>()?)
}

fn to_polygons(region: &Region) -> Result<MultiPolygon, Error> {
    let polygon = |mut rings: Vec<Vec<[f64; 2]>>| {
        let outer = rings.remove(0);
        Polygon::new(outer.into(), rings.into_iter().map(LineString::from).collect())
    };
    Ok(region.rounded()?.into_iter().map(polygon).collect())
}

fn main() -> Result<(), Error> {
    let field = polygon!(
        exterior: [(x: 0.0, y: 0.0), (x: 9.1, y: 0.3), (x: 8.7, y: 6.2), (x: 0.4, y: 5.9)],
        interiors: [[(x: 1.1, y: 1.2), (x: 2.3, y: 1.3), (x: 1.7, y: 2.6)]],
    );
    let road = polygon![(x: 3.9, y: -1.0), (x: 4.6, y: -1.0), (x: 6.1, y: 7.0), (x: 5.4, y: 7.0)];
    let [field, road] = [to_region(&field.into())?, to_region(&road.into())?];

    let left = field.difference(&road)?;
    let parcels = to_polygons(&left)?;
    for parcel in &parcels {
        println!("{parcel:?}");
    }
    println!("{} of {} is left", left.area(), field.area());
    assert_eq!(parcels.iter().map(|parcel| parcel.interiors().len()).collect::<Vec<_>>(), [1, 0]);
    assert_eq!(left.union(&field.intersection(&road)?)?, field);
    Ok(())
}
