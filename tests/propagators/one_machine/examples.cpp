// Cases worked out on paper.

#include <disjunctive/one_machine/adjust.hh>
#include <disjunctive/one_machine/disj.hh>
#include <disjunctive/one_machine/filter.hh>
#include <disjunctive/one_machine/jackson.hh>
#include <disjunctive/one_machine/not_last.hh>
#include <disjunctive/one_machine/preempted_selection.hh>
#include <disjunctive/one_machine/primal_pairs.hh>
#include <disjunctive/one_machine/select.hh>

#include "support/catch.hh"
#include "support/one_machine_cases.hh"

using namespace Disjunctive;
using namespace Disjunctive::OneMachine;
using Testing::Machine;
using Times = std::vector<Time>;

namespace {

/// Figure 5 of Brucker, Jurisch and Sievers, with the tasks numbered from 0.
Machine papers_example(Time horizon) {
  return {{4, 0, 9, 15, 20, 21}, {6, 8, 4, 5, 8, 8}, {20, 25, 30, 9, 14, 16}, horizon};
}

struct Sorted {
  explicit Sorted(const Machine& machine)
      : tasks(machine.tasks()), memory(orders_size(tasks.size())) {
    reset_orders(memory);
    orders = sort_tasks(tasks, memory);
  }
  Tasks tasks;
  std::vector<int> memory;
  Orders orders;
};

}  // namespace

TEST_CASE("Jackson's primal and dual schedules of the papers' example") {
  const Machine machine = papers_example(0);
  const PreemptiveSchedule primal = jackson_schedule(machine.tasks());
  CHECK(primal.pieces == std::vector<Piece>{{1, 0, 8},
                                            {0, 8, 9},
                                            {2, 9, 13},
                                            {0, 13, 18},
                                            {3, 18, 20},
                                            {4, 20, 21},
                                            {5, 21, 29},
                                            {4, 29, 36},
                                            {3, 36, 39}});
  CHECK(primal.bound == 50);

  // Carlier and Pinson's §2.9: their task 1 completes with {1, 2, 3}, and with {1, 3, 5, 6} in the
  // dual schedule.
  const PreemptiveSchedule dual = jackson_schedule(machine.tasks().mirrored());
  CHECK(primal.completion[0] == 0 + 6 + 8 + 4);
  CHECK(dual.completion[0] == 14 + 6 + 4 + 8 + 8);
  CHECK(dual.bound == 50);
}

TEST_CASE("the ascendant set of the papers' example") {
  // At the head of task 3, 15 + 5 + (3 + 8 + 8) + 14 = 53, and that set completes at 36.
  for (const auto algorithm : {adjust, primal_pairs}) {
    const auto head_under = [&](Time horizon) {
      Machine machine = papers_example(horizon);
      const Sorted sorted(machine);
      Times heads = machine.head;
      return algorithm(sorted.tasks, sorted.orders, heads) ? heads[3] : -1;
    };
    CHECK(head_under(53) == 15);
    CHECK(head_under(52) == 36);
    CHECK(head_under(50) == 36);
    CHECK(head_under(49) == -1);
  }
}

TEST_CASE("a task starts after the whole set that must precede it") {
  // Tasks 0 and 1 each end by 11 alone, but by 21 together.
  const Machine machine{{0, 1, 14}, {11, 10, 5}, {10, 8, 0}, 35};
  const Sorted sorted(machine);
  Times heads = machine.head;
  disj(sorted.tasks, sorted.orders, heads);
  CHECK(heads == Times{0, 1, 21});

  std::uint64_t row[1];
  OneMachine::select(sorted.tasks, 2, row);
  CHECK(row[0] == 0b011);
  CHECK(head_after(sorted.tasks, sorted.orders, row) == 21);
}

TEST_CASE("a task that cannot be last ends by the latest start of another") {
  const Machine machine{{0, 1, 4}, {11, 10, 2}, {2, 0, 7}, 27};
  const Sorted sorted(machine);
  Times tails = machine.tail;
  not_last(sorted.tasks, sorted.orders, tails);
  CHECK(tails == Times{2, 0, 27 - 17});
}

TEST_CASE("Proposition 6 selects an arc that neither Disj nor Adjust finds") {
  // Task 2 before task 0 would put 2 + 4 + 3 of work between 2 and 10.
  const Machine machine{{0, 3, 2}, {4, 3, 2}, {10, 11, 0}, 20};
  const std::vector<Arc> arcs = preempted_selections(machine.tasks());
  CHECK(std::count(arcs.begin(), arcs.end(), Arc{0, 2}) == 1);

  const Sorted sorted(machine);
  Times heads = machine.head;
  disj(sorted.tasks, sorted.orders, heads);
  CHECK(adjust(sorted.tasks, sorted.orders, heads));
  CHECK(heads[2] == 2);
}

TEST_CASE("a machine may be empty") {
  CHECK(preemptive_bound(Tasks{}) == minus_infinity);
  CHECK(preempted_selections({}).empty());
  for (const auto algorithm :
       {Algorithm::automatic, Algorithm::vector, Algorithm::carlier_pinson, Algorithm::brucker}) {
    CHECK(filter({}, {}, algorithm, {}, {}));
  }
}
