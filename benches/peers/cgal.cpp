// CGAL's exact solver on min-max problems, in the dual form that suits it best: a nonnegative
// program with an equality row per dimension and a column per input row.
//
// usage: cgal f64|f64-unfiltered|i64 WIDTH ROWS < problems      (native numbers, problem after problem)
// A row has WIDTH numbers and then its weight: positive for a row, which is that multiple of the
// one it stands for, and zero for a half-space.
// Prints the seconds that solving took, then a line a problem: "none", or the exact optimum as
// mantissa and binary exponent of its numerator and of its denominator.
#include <CGAL/Gmpz.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Relations = CGAL::Const_oneset_iterator<CGAL::Comparison_result>;

void print(const CGAL::Gmpzf& number) { gmp_printf("%Zd %ld ", number.man(), number.exp()); }
void print(const CGAL::Gmpz& number) { gmp_printf("%Zd 0 ", number.mpz()); }

template <class Input, class Exact>
void solve(std::size_t width, std::size_t rows, CGAL::Quadratic_program_pricing_strategy pricing) {
    CGAL::Quadratic_program_options options;
    options.set_pricing_strategy(pricing);
    // As for every other solver, all the problems are in memory first. Building their duals is not timed:
    // minimise -c.w, with w >= 0, slopes.w = 0 and weights.w = 1.
    std::vector<Input> numbers, costs, right_side(width, 0), row(width + 1);
    right_side.back() = 1;
    while (std::fread(row.data(), sizeof(Input), width + 1, stdin) == width + 1) {
        costs.push_back(-row[width - 1]);
        row[width - 1] = row[width];
        numbers.insert(numbers.end(), row.begin(), row.end() - 1);
    }
    std::vector<const Input*> columns;
    for (std::size_t first = 0; first < numbers.size(); first += width) {
        columns.push_back(&numbers[first]);
    }
    std::chrono::duration<double> elapsed{0};
    std::vector<std::pair<bool, CGAL::Quotient<Exact>>> answers;
    for (std::size_t first = 0; first < costs.size(); first += rows) {
        const auto start = std::chrono::steady_clock::now();
        const auto program = CGAL::make_nonnegative_linear_program_from_iterators(
            rows, width, &columns[first], right_side.data(), Relations(CGAL::EQUAL), &costs[first], Input(0));
        const auto solution = CGAL::solve_nonnegative_linear_program(program, Exact(), options);
        const auto value = solution.is_optimal() ? -solution.objective_value() : CGAL::Quotient<Exact>();
        elapsed += std::chrono::steady_clock::now() - start;
        answers.emplace_back(solution.is_optimal(), value);
    }
    std::printf("%.9f\n", elapsed.count());
    for (const auto& [bounded, value] : answers) {
        if (bounded) {
            print(value.numerator());
            print(value.denominator());
        }
        std::puts(bounded ? "" : "none");
    }
}

int main(int count, char** arguments) {
    if (count != 4) {
        std::fputs("usage: cgal f64|f64-unfiltered|i64 WIDTH ROWS < problems\n", stderr);
        return 2;
    }
    const std::size_t width = std::atol(arguments[2]), rows = std::atol(arguments[3]);
    if (std::string(arguments[1]) == "f64") {
        solve<double, CGAL::Gmpzf>(width, rows, CGAL::QP_PARTIAL_FILTERED_DANTZIG);
    } else if (std::string(arguments[1]) == "f64-unfiltered") {
        solve<double, CGAL::Gmpzf>(width, rows, CGAL::QP_PARTIAL_DANTZIG);
    } else {
        // CGAL's filter is only sound on numbers that doubles hold.
        solve<long, CGAL::Gmpz>(width, rows, CGAL::QP_PARTIAL_DANTZIG);
    }
}
