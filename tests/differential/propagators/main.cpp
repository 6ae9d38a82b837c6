// Compares the propagators with their definitions, with each other and with Gecode's.

#include "checks.hh"
#include "differential/cases.hh"

namespace {

using namespace Disjunctive::Testing;

constexpr Kind kinds[] = {
    {"rules against their definitions", 8'700, check_rules, 1, 7},
    {"Jackson's schedule and Proposition 6", 300, check_jackson, 1, 6},
    {"algorithms against each other, small", 300, check_algorithms, 2, 34},
    {"algorithms against each other, large", 8, check_algorithms, 35, 300},
    {"unary's solutions", 340, check_solutions, 1, 4},
    {"unary's pruning, small", 348, check_dive, 2, 9},
    {"unary's pruning, large", 4, check_dive, 10, 150},
};

}  // namespace

int main(int argc, char** argv) {
  return run_cases(argc, argv, kinds, 1000);
}
