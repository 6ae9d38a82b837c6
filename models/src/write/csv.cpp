#include <disjunctive/write.hh>

#include <disjunctive/escape.hh>

#include "text/names.hh"
#include "write/plain_stream.hh"

namespace Disjunctive {

void write_csv(std::ostream& out, const Instance& instance, const Result& result) {
  PlainStream csv(out);
  csv << "job,operation,machine,start,duration,end\n";
  std::vector<std::string> machine_cells(instance.machine_count);
  for (int machine = 0; machine < instance.machine_count; ++machine) {
    machine_cells[machine] = csv_cell(machine_name(instance, machine));
  }
  for (int job = 0; result.schedule && job < std::ssize(instance.jobs); ++job) {
    const std::string job_cell = csv_cell(job_name(instance, job));
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      const auto [machine, duration] = instance.jobs[job].operations[step];
      const Time start = result.schedule->starts[job][step];
      csv << job_cell << ',' << step << ',' << machine_cells[machine] << ',' << start << ','
          << duration << ',' << start + duration << '\n';
    }
  }
  csv.finish();
}

}  // namespace Disjunctive
