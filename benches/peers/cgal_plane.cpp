// Triangulations and overlays in CGAL.
//
// usage: cgal_plane TASK LENGTH < cases      (a case has LENGTH points)
// For an overlay, a case starts with a point that holds how many rings each region has and how long they are.
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Constrained_triangulation_plus_2.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_set_2.h>

#include <string>

#include "harness.h"

using Floats = CGAL::Exact_predicates_inexact_constructions_kernel;
using Exact = CGAL::Exact_predicates_exact_constructions_kernel;
using Polygon = CGAL::Polygon_2<Exact>;
using Set = CGAL::Polygon_set_2<Exact>;

template <class Kernel>
std::vector<typename Kernel::Point_2> planar(const Numbers& at) {
    std::vector<typename Kernel::Point_2> points;
    for (std::size_t index = 0; index < at.size(); index += 2) points.emplace_back(at[index], at[index + 1]);
    return points;
}

std::size_t delaunay(const std::vector<Floats::Point_2>& points) {
    return CGAL::Delaunay_triangulation_2<Floats>(points.begin(), points.end()).number_of_faces();
}

// An edge starts at every `stride`th point, and ends at the next point.
template <class Mesh>
std::size_t constrained(const std::vector<typename Mesh::Point>& points, std::size_t stride) {
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (std::size_t start = 0; start < points.size(); start += stride) {
        edges.emplace_back(start, (start + 1) % points.size());
    }
    Mesh mesh;
    mesh.insert_constraints(points.begin(), points.end(), edges.begin(), edges.end());
    return mesh.number_of_faces();
}

// The rings of a region must be simple and apart.
Set region(const Numbers& at, std::size_t which) {
    const std::size_t rings = at[0], length = at[1];
    std::vector<Polygon> polygons(rings);
    const double* next = &at[2 + 2 * which * rings * length];
    for (Polygon& polygon : polygons) {
        for (std::size_t corner = 0; corner < length; ++corner, next += 2) polygon.push_back({next[0], next[1]});
        if (polygon.is_clockwise_oriented()) polygon.reverse_orientation();
    }
    Set set;
    set.insert(polygons.begin(), polygons.end());
    return set;
}

// The count of polygons. With `is_judged` it is zero if the floats of an outer ring are not simple.
std::size_t intersection(const Numbers& at, bool is_judged) {
    Set set = region(at, 0);
    set.intersection(region(at, 1));
    std::vector<Set::Polygon_with_holes_2> polygons;
    set.polygons_with_holes(std::back_inserter(polygons));
    const auto rounded = [](const Polygon& ring) {
        CGAL::Polygon_2<Floats> floats;
        for (const auto& corner : ring) floats.push_back({CGAL::to_double(corner.x()), CGAL::to_double(corner.y())});
        return floats;
    };
    for (const auto& polygon : polygons) {
        const auto outer = rounded(polygon.outer_boundary());
        if (is_judged && !(outer.is_simple() && outer.is_counterclockwise_oriented())) return 0;
        sink = outer[0].x();
        for (const Polygon& hole : polygon.holes()) sink = rounded(hole)[0].x();
    }
    return polygons.size();
}

int main(int count, char** arguments) {
    using Plain = CGAL::Constrained_Delaunay_triangulation_2<Floats>;
    using Crossed = CGAL::Constrained_triangulation_plus_2<
        CGAL::Constrained_Delaunay_triangulation_2<Exact, CGAL::Default, CGAL::Exact_intersections_tag>>;
    const std::string task = count == 3 ? arguments[1] : "";
    const std::size_t numbers = count == 3 ? 2 * std::stoul(arguments[2]) : 0;
    const auto same = [](const Numbers& at) { return at; };
    if (task == "delaunay") return run(numbers, planar<Floats>, delaunay);
    if (task == "ring") return run(numbers, planar<Floats>, [](const auto& p) { return constrained<Plain>(p, 1); });
    if (task == "segments") return run(numbers, planar<Exact>, [](const auto& p) { return constrained<Crossed>(p, 2); });
    if (task == "intersection" || task == "judged-intersection") {
        return run(numbers, same, [&](const Numbers& at) { return intersection(at, task != "intersection"); });
    }
    std::fputs("usage: cgal_plane delaunay|ring|segments|intersection|judged-intersection LENGTH < cases\n", stderr);
    return 2;
}
