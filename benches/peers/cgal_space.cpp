// CGAL's hulls, triangles and half-spaces in space.
//
// usage: cgal_space TASK LENGTH < cases      (a case has LENGTH points, or half-spaces)
// Each answer is a count of vertices, or 0 or 1.
#include <CGAL/Convex_hull_3/dual/halfspace_intersection_3.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_3.h>

#include <cstdio>
#include <string>
#include <utility>
#include <vector>

#include "harness.h"

using Filtered = CGAL::Exact_predicates_inexact_constructions_kernel;
using Exact = CGAL::Exact_predicates_exact_constructions_kernel;

template <class K>
typename K::Point_3 point(const Numbers& at, std::size_t index) {
    return {at[3 * index], at[3 * index + 1], at[3 * index + 2]};
}

template <class K>
typename K::Triangle_3 triangle(const Numbers& at, std::size_t first) {
    return {point<K>(at, first), point<K>(at, first + 1), point<K>(at, first + 2)};
}

template <class K>
auto ray_and_triangle(const Numbers& at) {
    const typename K::Ray_3 ray(point<K>(at, 0), typename K::Vector_3(at[3], at[4], at[5]));
    return std::make_pair(ray, triangle<K>(at, 2));
}

// The lazy kernel's own rounding may be far from the nearest floats, unless the exact number is asked for.
void round(const Exact::Point_3& point, bool is_exact) {
    if (is_exact) CGAL::exact(point);
    for (int axis = 0; axis < 3; ++axis) sink = CGAL::to_double(point[axis]);
}

int hulls(std::size_t length) {
    const auto make = [](const Numbers& at) {
        std::vector<Filtered::Point_3> points;
        for (std::size_t index = 0; 3 * index < at.size(); ++index) points.push_back(point<Filtered>(at, index));
        return points;
    };
    return run(3 * length, make, [](const auto& points) {
        CGAL::Surface_mesh<Filtered::Point_3> mesh;
        CGAL::convex_hull_3(points.begin(), points.end(), mesh);
        return mesh.number_of_vertices();
    });
}

int hits(bool is_exact) {
    return run(15, ray_and_triangle<Exact>, [is_exact](const auto& pair) {
        const auto found = CGAL::intersection(pair.first, pair.second);
        const auto* hit = found ? boost::get<Exact::Point_3>(&*found) : nullptr;
        if (hit) round(*hit, is_exact);
        return hit != nullptr;
    });
}

// The half-spaces of the benchmark all hold (1, 2, 3).
int polyhedra(std::size_t length, bool is_told) {
    const auto make = [](const Numbers& at) {
        std::vector<Exact::Plane_3> planes;
        for (std::size_t row = 0; row < at.size(); row += 4) {
            planes.emplace_back(at[row], at[row + 1], at[row + 2], at[row + 3]);
        }
        return planes;
    };
    return run(4 * length, make, [is_told](const auto& planes) {
        CGAL::Surface_mesh<Exact::Point_3> mesh;
        CGAL::halfspace_intersection_3(planes.begin(), planes.end(), mesh,
                                       boost::make_optional(is_told, Exact::Point_3(1, 2, 3)));
        for (const auto& vertex : mesh.points()) round(vertex, false);
        return mesh.number_of_vertices();
    });
}

int main(int count, char** arguments) {
    const std::string task = count == 3 ? arguments[1] : "";
    const std::size_t length = count == 3 ? std::stoul(arguments[2]) : 0;
    const auto meets = [](const auto& pair) { return CGAL::do_intersect(pair.first, pair.second); };
    const auto two_triangles = [](const Numbers& at) {
        return std::make_pair(triangle<Filtered>(at, 0), triangle<Filtered>(at, 3));
    };
    if (task == "hull") return hulls(length);
    if (task == "ray") return run(15, ray_and_triangle<Filtered>, meets);
    if (task == "triangles") return run(18, two_triangles, meets);
    if (task == "hit" || task == "lazy-hit") return hits(task == "hit");
    if (task == "polyhedron" || task == "polyhedron-about") return polyhedra(length, task != "polyhedron");
    std::fputs("usage: cgal_space hull|ray|triangles|hit|lazy-hit|polyhedron|polyhedron-about LENGTH < cases\n",
               stderr);
    return 2;
}
