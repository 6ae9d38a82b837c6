#pragma once

#include <disjunctive/instance.hh>

#include <vector>

#include "read/name_index.hh"
#include "read/record.hh"
#include "read/source.hh"

namespace Disjunctive {

/// Collects the rows of setups and of downtime, which may come before the operations.
class MachineTables {
 public:
  explicit MachineTables(const Source& source)
      : source_(source), machines_(source, "machine"), families_(source, "family") {}

  /// An empty `from` is the machine's start, and an empty `machine` is each machine.
  void add_setup(const Record& row);
  void add_downtime(const Record& row);

  /// Gives the rows to `instance`, whose operations use these names. A row with any other name has
  /// no effect, and is left out with a note.
  void add_to(Instance& instance, const NameIndex& machines, const NameIndex& families) const;

 private:
  template <class Value>
  struct Row {
    int line;
    Value value;
  };

  const Source& source_;
  NameIndex machines_;
  NameIndex families_;
  std::vector<Row<Setup>> setups_;
  std::vector<Row<Downtime>> downtime_;
};

}  // namespace Disjunctive
