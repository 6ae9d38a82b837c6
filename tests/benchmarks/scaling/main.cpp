// Times reading, posting and the first schedule from 10,000 to 1,000,000 operations, and prints a
// Markdown table. Each cell is a process of its own, so that its peak memory is its own too.

#include <disjunctive/job_shop.hh>
#include <disjunctive/read.hh>
#include <disjunctive/solve.hh>
#include <disjunctive/taillard.hh>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <ctime>
#include <sstream>

#include "../../support/workbook.hh"

namespace {

using namespace Disjunctive;

template <class Work>
double cpu_seconds(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// Reads back the text that `write` gives for each operation, between `head` and `foot`.
template <class Write>
double time_reading(const Instance& instance, const std::string& head, Write write,
                    const char* foot = "") {
  std::ostringstream text;
  text << head;
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    for (int step = 0; step < instance.machine_count; ++step) {
      write(text, job, step, instance.jobs[job].operations[step]);
    }
  }
  text << foot;
  return cpu_seconds([&] { static_cast<void>(parse_instance(text.view())); });
}

double read_standard(const Instance& instance) {
  return time_reading(
      instance, std::to_string(instance.jobs.size()) + " " + std::to_string(instance.machine_count),
      [](std::ostream& text, int, int step, Operation operation) {
        text << (step == 0 ? '\n' : ' ') << operation.machine << ' ' << operation.duration;
      });
}

double read_csv(const Instance& instance) {
  return time_reading(instance, "job,step,machine,duration\n",
                      [](std::ostream& text, int job, int step, Operation operation) {
                        text << "Order " << job << ',' << step << ",Cell " << operation.machine
                             << ',' << operation.duration << '\n';
                      });
}

/// Step labels, a list of two machines, decimal hours and a date on each row.
std::string planners_table(const Instance& instance) {
  std::ostringstream text;
  text << "Order,Op no,Machines,Run time (h),Arrival\n";
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    for (int step = 0; step < instance.machine_count; ++step) {
      const auto [machine, duration] = instance.jobs[job].operations[step];
      text << 'J' << job << ',' << 10 * (step + 1) << ",M" << machine << ";M" << machine + 1 << ','
           << duration << ".25,2027-03-01 0" << job % 10 << ":30\n";
    }
  }
  return text.str();
}

double read_planners_csv(const Instance& instance) {
  const std::string bytes = planners_table(instance);
  return cpu_seconds([&] { static_cast<void>(parse_instance(bytes)); });
}

/// Not compressed, and its memory includes the copies that it was built from.
double read_workbook(const Instance& instance) {
  if (!reads_workbooks()) return 0;
  std::string rows = "job,machine,duration\n";
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    for (const auto [machine, duration] : instance.jobs[job].operations) {
      rows += std::to_string(job) + ",Cell " + std::to_string(machine) + "," +
              std::to_string(duration) + "\n";
    }
  }
  const std::string bytes =
      Testing::zipped(Testing::workbook_files({{"Plan", Testing::sheet_of(rows)}}));
  return cpu_seconds([&] { static_cast<void>(parse_instance(bytes)); });
}

double read_json(const Instance& instance) {
  return time_reading(
      instance, "{\"data\": [",
      [](std::ostream& text, int job, int step, Operation operation) {
        text << (job + step > 0 ? ",\n" : "") << "{\"job\": " << job << ", \"operation\": " << step
             << ", \"machine\": " << operation.machine << ", \"duration\": " << operation.duration
             << '}';
      },
      "]}");
}

double post_shop(const Instance& instance) {
  return cpu_seconds([&] {
    if (JobShop(instance).status() == Gecode::SS_FAILED) throw std::logic_error("the root failed");
  });
}

double first_schedule(const Instance& instance) {
  std::atomic<bool> found = false;
  const auto on_progress = [&](const Result& result) { found = result.schedule.has_value(); };
  return cpu_seconds([&] {
    static_cast<void>(solve(instance, {.stop = {.cancelled = &found}, .on_progress = on_progress}));
  });
}

bool print_cell(double (*measure)(const Instance&), int jobs, int machines) {
  std::fflush(stdout);
  if (fork() == 0) {
    const double seconds = measure(taillard(jobs, machines, 1, 2));
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf(" %.0f ms, %ld MB |", 1000 * seconds, usage.ru_maxrss / 1024);
    std::fflush(stdout);
    _exit(0);
  }
  int status = 0;
  return wait(&status) > 0 && status == 0;
}

}  // namespace

int main() {
  std::puts(
      "<!-- table: scaling -->\n"
      "| Operations | Jobs × machines | Read standard | Read CSV | With lists, decimals and dates "
      "| Read JSON | Read `.xlsx` | "
      "Post and propagate "
      "`shop` | First schedule |\n"
      "|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
  for (const auto& [jobs, machines] :
       {std::pair{100, 100}, {1'000, 100}, {10'000, 100}, {1'000, 1'000}}) {
    std::printf("| %d | %d × %d |", jobs * machines, jobs, machines);
    for (const auto measure : {read_standard, read_csv, read_planners_csv, read_json, read_workbook,
                               post_shop, first_schedule}) {
      if (!print_cell(measure, jobs, machines)) return 1;
    }
    std::puts("");
  }
  std::puts("<!-- end -->");
}
