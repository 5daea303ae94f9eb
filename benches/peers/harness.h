// What the peers of the geometry share: reading cases, timing them, and printing the answers.
//
// Cases come on standard input as native doubles. The output is the seconds a case of the best pass, and then a
// whole number for each case. Making CGAL's input is not timed.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

using Clock = std::chrono::steady_clock;
using Numbers = std::vector<double>;

// Keeps the compiler from dropping the rounded coordinates.
inline volatile double sink;

template <class Make, class Solve>
int run(std::size_t count, Make make, Solve solve) {
    std::vector<decltype(make(Numbers()))> cases;
    for (Numbers numbers(count); std::fread(numbers.data(), sizeof(double), count, stdin) == count;) {
        cases.push_back(make(numbers));
    }
    std::vector<std::size_t> answers(cases.size());
    const auto since = [](Clock::time_point start) {
        return std::chrono::duration<double>(Clock::now() - start).count();
    };
    double best = 1e9;
    const auto first = Clock::now();
    // A pass of seconds is not repeated.
    for (int pass = 0; (pass < 3 && since(first) < 3) || since(first) < 0.3; ++pass) {
        const auto start = Clock::now();
        std::transform(cases.begin(), cases.end(), answers.begin(), solve);
        best = std::min(best, since(start));
    }
    std::printf("%g\n", best / cases.size());
    for (const std::size_t answer : answers) std::printf("%zu\n", answer);
    return 0;
}
