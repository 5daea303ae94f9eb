// The distance of two hulls, the nearest point of some half-spaces, and the width of points, exactly in CGAL.
//
// usage: cgal_nearest TASK LENGTH < cases
// For `distance` and `width`, a case has LENGTH points. For a TASK that is a number N, it has LENGTH rows of N + 1
// numbers, of which the first starts with the target. Each answer is the bits of a float near the squared length.
#include <CGAL/Gmpz.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/Polytope_distance_d.h>
#include <CGAL/Polytope_distance_d_traits_3.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Simple_homogeneous.h>
#include <CGAL/Width_3.h>
#include <CGAL/Width_default_traits_3.h>

#include <cstring>
#include <string>

#include "harness.h"

using Floats = CGAL::Simple_cartesian<double>;
using Integers = CGAL::Simple_homogeneous<CGAL::Gmpz>;
using Program = CGAL::Quadratic_program<double>;

template <class Number>
std::size_t answer(const Number& above, const Number& below) {
    const double value = CGAL::to_double(CGAL::Quotient<Number>(above, below));
    std::size_t bits;
    std::memcpy(&bits, &value, sizeof bits);
    return bits;
}

template <class Kernel>
std::vector<typename Kernel::Point_3> spatial(const Numbers& at) {
    using Number = typename Kernel::RT;
    std::vector<typename Kernel::Point_3> points;
    for (std::size_t x = 0; x < at.size(); x += 3) points.emplace_back(Number(at[x]), Number(at[x + 1]), Number(at[x + 2]));
    return points;
}

// The two sets are equally long.
std::size_t distance(const std::vector<Floats::Point_3>& points) {
    const auto middle = points.begin() + points.size() / 2;
    using Traits = CGAL::Polytope_distance_d_traits_3<Floats, CGAL::Gmpzf, double>;
    const CGAL::Polytope_distance_d<Traits> found(points.begin(), middle, middle, points.end());
    return answer(found.squared_distance_numerator(), found.squared_distance_denominator());
}

// The coordinates must be whole numbers.
std::size_t width(const std::vector<Integers::Point_3>& points) {
    CGAL::Width_3<CGAL::Width_default_traits_3<Integers>> found(points.begin(), points.end());
    CGAL::Gmpz above, below;
    found.get_squared_width(above, below);
    return answer(above, below);
}

// CGAL's cost is x'Dx + c'x + c0, and it takes 2D.
Program program(const Numbers& at, int unknowns) {
    Program made(CGAL::SMALLER, false, 0, false, 0);
    double constant = 0;
    for (int axis = 0; axis < unknowns; ++axis) {
        made.set_d(axis, axis, 2);
        made.set_c(axis, -2 * at[axis]);
        constant += at[axis] * at[axis];
    }
    made.set_c0(constant);
    for (std::size_t row = 0; (row + 2) * (unknowns + 1) <= at.size(); ++row) {
        const double* numbers = &at[(row + 1) * (unknowns + 1)];
        for (int axis = 0; axis < unknowns; ++axis) made.set_a(axis, row, numbers[axis]);
        made.set_b(row, -numbers[unknowns]);
    }
    return made;
}

std::size_t nearest(const Program& made) {
    const auto found = CGAL::solve_quadratic_program(made, CGAL::Gmpzf());
    for (auto x = found.variable_values_begin(); x != found.variable_values_end(); ++x) sink = CGAL::to_double(*x);
    return answer(found.objective_value_numerator(), found.objective_value_denominator());
}

int main(int count, char** arguments) {
    if (count != 3) return std::fputs("usage: cgal_nearest distance|width|UNKNOWNS LENGTH < cases\n", stderr), 2;
    const std::string task = arguments[1];
    const std::size_t length = std::stoul(arguments[2]);
    if (task == "distance") return run(3 * length, spatial<Floats>, distance);
    if (task == "width") return run(3 * length, spatial<Integers>, width);
    const int unknowns = std::stoi(task);
    return run((unknowns + 1) * length, [&](const Numbers& at) { return program(at, unknowns); }, nearest);
}
