// Constructions, and questions about what they make, in CGAL's lazy exact kernel.
//
// usage: cgal_exact TASK LENGTH < cases      (a case has LENGTH points)
// Each answer is a count of corners, or whether a sign is zero.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/intersections.h>

#include <string>

#include "harness.h"

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Point = Kernel::Point_2;
using Points = std::vector<Point>;
using Points3 = std::vector<Kernel::Point_3>;

Points planar(const Numbers& at) {
    Points points;
    for (std::size_t index = 0; index < at.size(); index += 2) points.emplace_back(at[index], at[index + 1]);
    return points;
}

Points3 spatial(const Numbers& at) {
    Points3 points;
    for (std::size_t x = 0; x < at.size(); x += 3) points.emplace_back(at[x], at[x + 1], at[x + 2]);
    return points;
}

template <class Shape>
Point crossing(const Point& a, const Point& b, const Point& c, const Point& d) {
    return boost::get<Point>(*CGAL::intersection(Shape(a, b), Shape(c, d)));
}

const auto of_segments = crossing<Kernel::Segment_2>;
const auto of_lines = crossing<Kernel::Line_2>;

std::size_t own_line(const Points& p) {
    return CGAL::collinear(p[0], p[1], of_segments(p[0], p[1], p[2], p[3]));
}

std::size_t pappus(const Points& p) {
    const auto meet = [&](int i, int j) { return of_lines(p[i], p[3 + j], p[j], p[3 + i]); };
    return CGAL::collinear(meet(0, 1), meet(0, 2), meet(1, 2));
}

std::size_t nested(const Points& p) {
    const auto meet = [&](int i) { return of_lines(p[i], p[i + 1], p[i + 2], p[i + 3]); };
    const Point point = of_lines(meet(0), meet(4), meet(8), meet(12));
    CGAL::exact(point);
    sink = CGAL::to_double(point.x()) + CGAL::to_double(point.y());
    return 1;
}

// A triangle, and then the ends of four segments.
std::size_t four_hits(const Points3& p) {
    const Kernel::Triangle_3 triangle(p[0], p[1], p[2]);
    const auto hit = [&](int i) {
        return boost::get<Kernel::Point_3>(*CGAL::intersection(Kernel::Segment_3(p[i], p[i + 1]), triangle));
    };
    return CGAL::coplanar(hit(3), hit(5), hit(7), hit(9));
}

// Each segment of the first half crosses each of the second.
std::size_t hull(const Points& p) {
    Points crossings, corners;
    for (std::size_t i = 0; i < p.size() / 2; i += 2) {
        for (std::size_t j = p.size() / 2; j < p.size(); j += 2) {
            crossings.push_back(of_segments(p[i], p[i + 1], p[j], p[j + 1]));
        }
    }
    CGAL::convex_hull_2(crossings.begin(), crossings.end(), std::back_inserter(corners));
    return corners.size();
}

// A square, and then the lines that it is cut back to the left of.
std::size_t clip(const Points& p, bool is_exact) {
    Points ring(p.begin(), p.begin() + 4), kept;
    std::vector<int> sides;
    for (std::size_t line = 4; line < p.size(); line += 2) {
        sides.clear();
        for (const Point& corner : ring) sides.push_back(CGAL::orientation(p[line], p[line + 1], corner));
        kept.clear();
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const std::size_t next = i + 1 == ring.size() ? 0 : i + 1;
            if (sides[i] >= 0) kept.push_back(ring[i]);
            if (sides[i] * sides[next] < 0) kept.push_back(of_lines(ring[i], ring[next], p[line], p[line + 1]));
        }
        ring.swap(kept);
    }
    for (const Point& corner : ring) {
        if (is_exact) CGAL::exact(corner);
        sink = CGAL::to_double(corner.x()) + CGAL::to_double(corner.y());
    }
    return ring.size();
}

int main(int count, char** arguments) {
    const std::string task = count == 3 ? arguments[1] : "";
    const std::size_t length = count == 3 ? std::stoul(arguments[2]) : 0;
    if (task == "own-line") return run(2 * length, planar, own_line);
    if (task == "pappus") return run(2 * length, planar, pappus);
    if (task == "nested") return run(2 * length, planar, nested);
    if (task == "four-hits") return run(3 * length, spatial, four_hits);
    if (task == "hull") return run(2 * length, planar, hull);
    if (task == "clip" || task == "lazy-clip") {
        return run(2 * length, planar, [&](const Points& p) { return clip(p, task == "clip"); });
    }
    std::fputs("usage: cgal_exact own-line|pappus|nested|four-hits|hull|clip|lazy-clip LENGTH < cases\n", stderr);
    return 2;
}
