// CGAL's exact solver on min-max problems, in the dual form that suits it best: a nonnegative
// program with an equality row per dimension and a column per input row.
//
// usage: cgal WIDTH ROWS < problems      (native doubles, problem after problem)
// Prints the seconds that solving took, then a line a problem: "unbounded", or the exact optimum as
// mantissa and binary exponent of its numerator and of its denominator.
#include <CGAL/Gmpzf.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

using Relations = CGAL::Const_oneset_iterator<CGAL::Comparison_result>;
using Solution = CGAL::Quadratic_program_solution<CGAL::Gmpzf>;

int main(int count, char** arguments) {
    if (count != 3) {
        std::fputs("usage: cgal WIDTH ROWS < problems\n", stderr);
        return 2;
    }
    const std::size_t width = std::atol(arguments[1]), rows = std::atol(arguments[2]);
    CGAL::Quadratic_program_options options;
    options.set_pricing_strategy(CGAL::QP_PARTIAL_FILTERED_DANTZIG);
    // As for every other solver, all the problems are in memory first. Building their duals is not timed:
    // minimise -c.w, with w >= 0, slopes.w = 0 and sum(w) = 1.
    std::vector<double> numbers, costs, right_side(width, 0.0), row(width);
    right_side.back() = 1.0;
    while (std::fread(row.data(), sizeof(double), width, stdin) == width) {
        costs.push_back(-row.back());
        row.back() = 1.0;
        numbers.insert(numbers.end(), row.begin(), row.end());
    }
    std::vector<const double*> columns;
    for (std::size_t first = 0; first < numbers.size(); first += width) {
        columns.push_back(&numbers[first]);
    }
    std::chrono::duration<double> elapsed{0};
    std::vector<std::pair<bool, CGAL::Quotient<CGAL::Gmpzf>>> answers;
    for (std::size_t first = 0; first < costs.size(); first += rows) {
        const auto start = std::chrono::steady_clock::now();
        const auto program = CGAL::make_nonnegative_linear_program_from_iterators(
            rows, width, &columns[first], right_side.data(), Relations(CGAL::EQUAL), &costs[first], 0.0);
        const Solution solution = CGAL::solve_nonnegative_linear_program(program, CGAL::Gmpzf(), options);
        const auto value = solution.is_optimal() ? -solution.objective_value() : CGAL::Quotient<CGAL::Gmpzf>();
        elapsed += std::chrono::steady_clock::now() - start;
        answers.emplace_back(solution.is_optimal(), value);
    }
    std::printf("%.9f\n", elapsed.count());
    for (const auto& [bounded, value] : answers) {
        if (bounded) {
            const CGAL::Gmpzf &above = value.numerator(), &below = value.denominator();
            gmp_printf("%Zd %ld %Zd %ld\n", above.man(), above.exp(), below.man(), below.exp());
        } else {
            std::puts("unbounded");
        }
    }
}
