// CGAL's smallest circles and spheres.
//
// usage: cgal_balls exact|floats2|floats3 LENGTH < sets      (native doubles, point after point)
// Prints the seconds of the best pass, then each squared radius. Making CGAL's points is not timed.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Min_circle_2.h>
#include <CGAL/Min_circle_2_traits_2.h>
#include <CGAL/Min_sphere_of_points_d_traits_2.h>
#include <CGAL/Min_sphere_of_points_d_traits_3.h>
#include <CGAL/Min_sphere_of_spheres_d.h>
#include <CGAL/Simple_cartesian.h>

#include <chrono>
#include <iomanip>
#include <iostream>
#include <string>
#include <vector>

using Exact = CGAL::Exact_predicates_exact_constructions_kernel;
using Floats = CGAL::Simple_cartesian<double>;
using Clock = std::chrono::steady_clock;

template <class Point, class Solve>
int run(std::size_t length, Solve solve) {
    constexpr std::size_t dimension = Point::Ambient_dimension::value;
    std::vector<std::vector<Point>> sets;
    for (double at[3]; std::fread(at, sizeof(double), dimension, stdin) == dimension;) {
        if (sets.empty() || sets.back().size() == length) sets.emplace_back();
        if constexpr (dimension == 2) {
            sets.back().emplace_back(at[0], at[1]);
        } else {
            sets.back().emplace_back(at[0], at[1], at[2]);
        }
    }
    std::vector<decltype(solve(sets[0]))> squares(sets.size());
    const auto seconds_since = [](Clock::time_point start) {
        return std::chrono::duration<double>(Clock::now() - start).count();
    };
    double best = 1e9;
    const auto first = Clock::now();
    // A pass of seconds is not repeated.
    for (int pass = 0; pass < 3 && seconds_since(first) < 3; ++pass) {
        const auto start = Clock::now();
        std::transform(sets.begin(), sets.end(), squares.begin(), solve);
        best = std::min(best, seconds_since(start));
    }
    std::cout << best << '\n' << std::setprecision(17);
    for (const auto& square : squares) std::cout << square << '\n';
    return 0;
}

template <class Traits>
int in_floats(std::size_t length) {
    return run<typename Traits::Point>(length, [](const auto& points) {
        CGAL::Min_sphere_of_spheres_d<Traits> ball(points.begin(), points.end());
        return ball.radius() * ball.radius();
    });
}

int main(int count, char** arguments) {
    const std::string method = count == 3 ? arguments[1] : "";
    const std::size_t length = count == 3 ? std::stoul(arguments[2]) : 0;
    if (method == "exact") {
        return run<Exact::Point_2>(length, [](const auto& points) {
            CGAL::Min_circle_2<CGAL::Min_circle_2_traits_2<Exact>> circle(points.begin(), points.end(), true);
            return Exact::FT::Exact_type(CGAL::exact(circle.circle().squared_radius()));
        });
    }
    if (method == "floats2") return in_floats<CGAL::Min_sphere_of_points_d_traits_2<Floats, double>>(length);
    if (method == "floats3") return in_floats<CGAL::Min_sphere_of_points_d_traits_3<Floats, double>>(length);
    std::cerr << "usage: cgal_balls exact|floats2|floats3 LENGTH < sets\n";
    return 2;
}
