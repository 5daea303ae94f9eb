// The predicates of CGAL's filtered kernel, with Shewchuk's sign conventions.
//
// usage: cgal_predicates NAME < cases      (native doubles, point after point)
// Prints the seconds a case of the best pass, then a line a case: -1, 0 or 1.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Filtered_predicate.h>
#include <CGAL/Mpzf.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Clock = std::chrono::steady_clock;

// A predicate that is not built in. It compares where the ray from o through r meets the lines ab and cd.
template <class K>
struct Nearer_hit {
    using result_type = typename K::Sign;
    using P = typename K::Point_2;
    result_type operator()(const P& o, const P& r, const P& a, const P& b, const P& c, const P& d) const {
        const auto ray = r - o, first = b - a, second = d - c;
        return CGAL::sign(CGAL::determinant(a - o, first) * CGAL::determinant(ray, second) -
                          CGAL::determinant(c - o, second) * CGAL::determinant(ray, first));
    }
};

// Mpzf is the fastest exact type that CGAL has for polynomials in doubles.
using Exact = CGAL::Simple_cartesian<CGAL::Mpzf>;
using Intervals = CGAL::Simple_cartesian<CGAL::Interval_nt_advanced>;
using Filtered_nearer_hit =
    CGAL::Filtered_predicate<Nearer_hit<Exact>, Nearer_hit<Intervals>, CGAL::Cartesian_converter<Kernel, Exact>,
                             CGAL::Cartesian_converter<Kernel, Intervals>>;

template <class Point>
bool read(Point& point) {
    double at[3];
    const std::size_t dimension = Point::Ambient_dimension::value;
    if (std::fread(at, sizeof(double), dimension, stdin) != dimension) return false;
    if constexpr (dimension == 2) {
        point = Point(at[0], at[1]);
    } else {
        point = Point(at[0], at[1], at[2]);
    }
    return true;
}

template <class Point, std::size_t COUNT, class Predicate>
int run(Predicate predicate) {
    std::vector<std::array<Point, COUNT>> cases;
    for (std::array<Point, COUNT> points; std::all_of(points.begin(), points.end(), read<Point>);) {
        cases.push_back(points);
    }
    std::vector<int> signs(cases.size());
    const auto since = [](Clock::time_point start) {
        return std::chrono::duration<double>(Clock::now() - start).count();
    };
    double best = 1e9;
    const auto first = Clock::now();
    for (int pass = 0; pass < 3 || since(first) < 0.1; ++pass) {
        const auto start = Clock::now();
        std::transform(cases.begin(), cases.end(), signs.begin(), predicate);
        best = std::min(best, since(start));
    }
    std::printf("%g\n", best / cases.size());
    for (const int sign : signs) std::printf("%d\n", sign);
    return 0;
}

int main(int count, char** arguments) {
    const std::string name = count == 2 ? arguments[1] : "";
    if (name == "orient2d") {
        return run<Kernel::Point_2, 3>([](const auto& p) { return int(CGAL::orientation(p[0], p[1], p[2])); });
    }
    if (name == "orient3d") {
        return run<Kernel::Point_3, 4>(
            [](const auto& p) { return -int(CGAL::orientation(p[0], p[1], p[2], p[3])); });
    }
    if (name == "incircle") {
        return run<Kernel::Point_2, 4>(
            [](const auto& p) { return int(CGAL::side_of_oriented_circle(p[0], p[1], p[2], p[3])); });
    }
    if (name == "insphere") {
        return run<Kernel::Point_3, 5>(
            [](const auto& p) { return -int(CGAL::side_of_oriented_sphere(p[0], p[1], p[2], p[3], p[4])); });
    }
    if (name == "nearer_hit") {
        return run<Kernel::Point_2, 6>(
            [](const auto& p) { return int(Filtered_nearer_hit()(p[0], p[1], p[2], p[3], p[4], p[5])); });
    }
    std::fputs("usage: cgal_predicates orient2d|orient3d|incircle|insphere|nearer_hit < cases\n", stderr);
    return 2;
}
