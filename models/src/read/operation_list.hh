#pragma once

#include <disjunctive/instance.hh>

#include <span>
#include <string_view>
#include <vector>

#include "read/name_index.hh"
#include "read/source.hh"

namespace Disjunctive {

/// An operation as a CSV row or a JSON record gives it. What it leaves out is empty.
struct OperationText {
  int line = 0;
  std::string_view job;
  std::string_view machine;
  std::string_view duration;
  std::string_view step;
  std::string_view release;
  std::string_view delivery;
};

/// Makes an instance of operations that come one by one, in any order if they have steps.
class OperationList {
 public:
  explicit OperationList(const Source& source)
      : source_(source), jobs_(source, "job"), machines_(source, "machine") {}

  void add(const OperationText& text);
  /// For a format with no count and no closing mark. Call it before `to_instance`.
  void note_if_last_job_may_be_cut() const;
  [[nodiscard]] Instance to_instance();

 private:
  static constexpr int absent = -1;
  struct Entry {
    int line, job, machine, duration, step, release, delivery;
  };

  /// A flexible job shop's `M1|M2` would pass for one more machine. Fails if a name is made of
  /// other machines' names, and notes one that may be such a list.
  void refuse_machine_lists() const;
  /// A release date or a delivery time, which belongs to the job as a whole.
  [[nodiscard]] int job_value(std::span<const Entry> job, int Entry::*field, const Entry& bearer,
                              const std::string& what) const;

  const Source& source_;
  NameIndex jobs_;
  NameIndex machines_;
  std::vector<Entry> entries_;
};

}  // namespace Disjunctive
