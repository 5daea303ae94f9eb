// CGAL's exact solver on min-max problems, in the dual form that suits it best: a nonnegative
// program with an equality row per dimension and a column per input row.
//
// usage: cgal f64|f64-unfiltered|i64|powers WIDTH ROWS < problems   (native numbers, problem after problem)
// A row has WIDTH numbers and then its weight: positive for a row, which is that multiple of the
// one it stands for, and zero for a half-space.
// Under `powers`, a row of positive weight is a point of a polynomial fit. Its first number over its
// weight is x, and its last two are s and -s*y, for a sign s. The exact powers are made here, untimed.
// Prints the seconds that solving took, then a line a problem: "none", or the exact optimum as
// mantissa and binary exponent of its numerator and of its denominator.
#include <CGAL/Gmpz.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <type_traits>
#include <vector>

using Relations = CGAL::Const_oneset_iterator<CGAL::Comparison_result>;

void print(const CGAL::Gmpzf& number) { gmp_printf("%Zd %ld ", number.man(), number.exp()); }
void print(const CGAL::Gmpz& number) { gmp_printf("%Zd 0 ", number.mpz()); }

// On some floats the simplex does not end. Its time is then NaN.
void give_up(int) {
    const char answer[] = "nan\nnone\n";
    _exit(write(STDOUT_FILENO, answer, sizeof answer - 1) < 0);
}

void expand_powers(std::vector<CGAL::Gmpzf>& row) {
    const std::size_t degree = row.size() - 3;
    const CGAL::Gmpzf above = row.front(), below = row.back();
    for (std::size_t column = degree; column-- > 0;) {
        row[column] = row[column + 1] * above;
        for (std::size_t later = column + 1; later < row.size(); ++later) {
            // The weight starts with one factor of the denominator, and the others with none.
            if (later + 1 < row.size() || column > 0) row[later] *= below;
        }
    }
}

template <class Stored, class Input, class Exact>
void solve(std::size_t width, std::size_t rows, CGAL::Quadratic_program_pricing_strategy pricing) {
    CGAL::Quadratic_program_options options;
    options.set_pricing_strategy(pricing);
    // As for every other solver, all the problems are in memory first. Building their duals is not timed:
    // minimise -c.w, with w >= 0, slopes.w = 0 and weights.w = 1.
    std::vector<Input> numbers, costs, right_side(width, 0);
    std::vector<Stored> stored(width + 1);
    right_side.back() = 1;
    while (std::fread(stored.data(), sizeof(Stored), width + 1, stdin) == width + 1) {
        std::vector<Input> row(stored.begin(), stored.end());
        if constexpr (!std::is_same_v<Stored, Input>) {
            if (stored.back() != 0) expand_powers(row);
        }
        costs.push_back(-row[width - 1]);
        row[width - 1] = row[width];
        numbers.insert(numbers.end(), row.begin(), row.end() - 1);
    }
    std::vector<const Input*> columns;
    for (std::size_t first = 0; first < numbers.size(); first += width) {
        columns.push_back(&numbers[first]);
    }
    if constexpr (std::is_same_v<Input, double>) {
        std::signal(SIGALRM, give_up);
        alarm(2 + columns.size() / (pricing == CGAL::QP_PARTIAL_FILTERED_DANTZIG ? 20000 : 2000));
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
        std::fputs("usage: cgal f64|f64-unfiltered|i64|powers WIDTH ROWS < problems\n", stderr);
        return 2;
    }
    const std::size_t width = std::atol(arguments[2]), rows = std::atol(arguments[3]);
    if (std::string(arguments[1]) == "f64") {
        solve<double, double, CGAL::Gmpzf>(width, rows, CGAL::QP_PARTIAL_FILTERED_DANTZIG);
    } else if (std::string(arguments[1]) == "f64-unfiltered") {
        solve<double, double, CGAL::Gmpzf>(width, rows, CGAL::QP_PARTIAL_DANTZIG);
    } else if (std::string(arguments[1]) == "powers") {
        // CGAL's filter is only sound on numbers that doubles hold, here and below.
        solve<double, CGAL::Gmpzf, CGAL::Gmpzf>(width, rows, CGAL::QP_PARTIAL_DANTZIG);
    } else {
        solve<long, long, CGAL::Gmpz>(width, rows, CGAL::QP_PARTIAL_DANTZIG);
    }
}
