#include <disjunctive/check.hh>

#include <algorithm>

#include "read/formats.hh"
#include "read/machine_range.hh"
#include "read/numbers/layouts.hh"
#include "read/numbers/matrix.hh"

namespace Disjunctive {
namespace {

using std::to_string;

class SectionReader {
 public:
  SectionReader(const Source& source, const Section& section)
      : source_(source),
        section_(section),
        storage_(rows_of(source, section)),
        rows_(storage_),
        range_(source, section.machines) {}

  NumberedShop run(Format format) {
    const bool matrix = is_bare_matrix(rows_, section_, format);
    if (matrix) {
      instance_ = read_matrix(source_, section_, rows_, format);
    } else if (format == Format::flexible || (format == Format::automatic && is_flexible())) {
      instance_ = read_flexible(source_, section_, rows_);
    } else {
      read_jobs(format);
      range_.apply_to(instance_);
      if (format == Format::automatic) detect_open_shop();
    }
    if (ends_file()) source_.note_if_last_number_may_be_cut(last_line());
    return {std::move(instance_), matrix && format != Format::open};
  }

 private:
  /// Taillard's open shops differ from his job shops only in their headings.
  void detect_open_shop() {
    constexpr int sizes_seeds_and_bounds = 6;
    if (!section_.titled_as_taillard || section_.second_heading != Heading::machines) return;
    instance_.open_shop = section_.header_size == sizes_seeds_and_bounds;
    if (instance_.open_shop)
      return source_.note(section_.line,
                          "read as one of Taillard's open shops, by its headings; -format taillard "
                          "reads a job shop");
    source_.warn(section_.line,
                 "read as a job shop, but Taillard's open shops have such headings; -format open "
                 "reads one, and -format taillard confirms this");
  }

  void read_jobs(Format format) {
    const bool full_pairs = are_full_routes(rows_, section_, 2);
    const bool two_blocks = std::ssize(rows_) == 2 * section_.jobs;
    if (format == Format::taillard) {
      const bool machines_first = two_blocks &&
                                  !are_full_routes(rows_.last(section_.jobs), section_, 1) &&
                                  are_full_routes(rows_.first(section_.jobs), section_, 1);
      return read_blocks(section_.second_heading == Heading::none
                             ? !machines_first
                             : section_.second_heading == Heading::machines);
    }
    if (format == Format::standard) return read_all_pairs(full_pairs);
    if (format != Format::automatic && !full_pairs && !two_blocks && !has_end_marks()) {
      require_full_rows(section_.jobs);
    }
    read_detected_layout(full_pairs);
  }

  void read_detected_layout(bool full_pairs) {
    const int jobs = section_.jobs;
    if (section_.second_heading != Heading::none) {
      return read_blocks(section_.second_heading == Heading::machines);
    }
    if (std::ssize(rows_) == 2 * jobs && all_have_width(rows_, section_.machines)) {
      const bool times_first = are_full_routes(rows_.last(jobs), section_, 1);
      if (times_first || are_full_routes(rows_.first(jobs), section_, 1)) {
        if (!full_pairs) return read_blocks(times_first);
        source_.fail(section_.line,
                     "ambiguous: these are two blocks, or pairs with each job on two lines; add "
                     "the headings Times and Machines, or put each job on one line");
      }
      if (are_padded_routes(rows_.last(jobs), section_.machines)) return read_blocks(true);
      if (are_padded_routes(rows_.first(jobs), section_.machines)) return read_blocks(false);
      if (!full_pairs) return read_blocks_of_unknown_kind();
    }
    if (!full_pairs || std::ssize(rows_) == jobs) refuse_matrix(source_, section_, rows_);
    read_all_pairs(full_pairs);
    warn_if_like_matrix(source_, section_, rows_);
    if (section_.header_size > 2 && !full_pairs) {
      source_.fail(section_.line,
                   "expected only the numbers of jobs and machines in the header; if the file is "
                   "right, give -format standard or -format flexible");
    }
  }

  void read_all_pairs(bool full_pairs) {
    if (full_pairs && std::ssize(rows_) != section_.jobs) return read_wrapped_pairs();
    require_rows(section_.jobs);
    for (const NumberRow& row : rows_) read_pairs(row);
    check_last_job();
  }

  void read_pairs(const NumberRow& row) {
    const auto& [line, tokens] = row;
    std::size_t size = tokens.size();
    while (size >= 2 && size % 2 == 0 && is_end_mark(tokens[size - 1]) &&
           is_end_mark(tokens[size - 2])) {
      size -= 2;
    }
    instance_.jobs.emplace_back().operations.reserve(size / 2);
    if (size % 2 != 0) {
      for (const std::string_view token : tokens) {
        static_cast<void>(source_.integer(line, token, "the value"));
      }
      source_.fail(line, "an odd count of numbers, " + to_string(size) +
                             ", where each operation is a machine and a duration" +
                             (line == last_line() ? "; is the file cut off?" : ""));
    }
    for (std::size_t at = 0; at < size; at += 2) add(line, tokens[at], line, tokens[at + 1]);
  }

  /// Lines may break anywhere, since the routes are known to be full.
  void read_wrapped_pairs() {
    std::string_view machine;
    std::int64_t position = 0;
    for (const auto& [line, tokens] : rows_) {
      for (const std::string_view token : tokens) {
        if (position % (2 * section_.machines) == 0) instance_.jobs.emplace_back();
        if (position++ % 2 == 0) {
          machine = token;
        } else {
          add(line, machine, line, token);
        }
      }
    }
  }

  void read_blocks(bool times_first) {
    const int jobs = section_.jobs;
    require_full_rows(2 * jobs);
    for (int job = 0; job < jobs; ++job) {
      const NumberRow& times = rows_[times_first ? job : jobs + job];
      const NumberRow& machines = rows_[times_first ? jobs + job : job];
      instance_.jobs.emplace_back();
      for (int step = 0; step < section_.machines; ++step) {
        const bool no_time = is_end_mark(times.tokens[step]) || times.tokens[step] == "0";
        if (no_time && is_end_mark(machines.tokens[step])) continue;
        add(machines.line, machines.tokens[step], times.line, times.tokens[step]);
      }
    }
    // A route that is full but for its very last number has lost a digit.
    if (ends_file() && times_first && jobs > 1 && repeats_a_machine(instance_.jobs.back()) &&
        std::none_of(instance_.jobs.begin(), instance_.jobs.end() - 1, repeats_a_machine)) {
      source_.fail(last_line(),
                   "the file seems cut off: only the last job repeats a machine, and "
                   "its line has no end");
    }
  }

  /// Names a bad number if there is one; otherwise the rows could as well be too many jobs.
  void read_blocks_of_unknown_kind() {
    read_blocks(true);
    source_.fail(rows_[section_.jobs].line,
                 "more rows than jobs; if these are machines, some visited twice, add the headings "
                 "Times and Machines");
  }

  void add(int machine_line, std::string_view machine, int duration_line,
           std::string_view duration) {
    if (++operations_ > max_operations) source_.fail(machine_line, too_many("operations"));
    const Time number = source_.integer(machine_line, machine, "machine");
    range_.see(machine_line, number);
    instance_.jobs.back().operations.push_back(
        {static_cast<int>(number), source_.natural(duration_line, duration, "duration")});
  }

  void require_rows(int wanted) const {
    const std::string declared =
        "line " + to_string(section_.line) + " declares " + to_string(section_.jobs) + " jobs";
    if (std::ssize(rows_) > wanted) source_.fail(rows_[wanted].line, "too many rows: " + declared);
    if (std::ssize(rows_) == wanted) return;
    source_.fail(last_line(), "the file is cut off: " + declared + ", but it ends after " +
                                  to_string(rows_.size()) + " of " + to_string(wanted) + " rows");
  }

  void require_full_rows(int wanted) const {
    require_rows(wanted);
    for (const auto& [line, tokens] : rows_) {
      if (std::ssize(tokens) == section_.machines) continue;
      source_.fail(line, "expected " + to_string(section_.machines) + " numbers, but found " +
                             to_string(tokens.size()) +
                             (line == last_line() ? "; is the file cut off?" : ""));
    }
  }

  /// Fails if the rows are as likely to be pairs. A third number in the header marks the format, so
  /// that a fault in a later row is reported in its terms.
  [[nodiscard]] bool is_flexible() const {
    if (rows_.empty() || section_.second_heading != Heading::none ||
        (std::ssize(rows_) == 2 * section_.jobs && all_have_width(rows_, section_.machines))) {
      return false;
    }
    const bool marked = section_.header_size == 3;
    const bool full_pairs = are_full_routes(rows_, section_, 2);
    const int choices =
        flexibility(marked && !full_pairs ? rows_.first(1) : rows_, section_.machines);
    if (choices == 0 || (full_pairs && !marked)) return false;
    if (marked ? !full_pairs : !machines_fit_as_pairs(rows_, section_.machines)) return true;
    if (!marked && choices == 1) return false;
    source_.fail(section_.line,
                 "ambiguous: this is a flexible job shop, or pairs of machine and duration; give "
                 "-format flexible or -format standard");
  }

  /// Jobs may be uneven, so a short last one proves a cut only if its line is unfinished too.
  void check_last_job() const {
    const NumberRows others = rows_.first(rows_.size() - 1);
    if (others.empty() || has_end_mark(rows_.back())) return;
    const int full = 2 * section_.machines;
    const bool odd_one_out =
        std::all_of(others.begin(), others.end(), has_end_mark) ||
        (all_have_width(others, full) && std::ssize(rows_.back().tokens) < full);
    if (!odd_one_out) return;
    if (ends_file()) {
      source_.fail(last_line(),
                   "the file seems cut off: the last job stops short of the others, "
                   "and its line has no end. If it is whole, add a line break");
    }
    constexpr std::size_t enough_to_compare = 4;
    if (others.size() >= enough_to_compare) {
      source_.note(last_line(), "only the last job stops short; is the file whole?");
    }
  }

  [[nodiscard]] static bool repeats_a_machine(const Job& job) {
    std::vector<int> route;
    for (const Operation& operation : job.operations) route.push_back(operation.machine);
    std::sort(route.begin(), route.end());
    return std::adjacent_find(route.begin(), route.end()) != route.end();
  }

  [[nodiscard]] bool has_end_marks() const {
    return std::any_of(rows_.begin(), rows_.end(), has_end_mark);
  }
  [[nodiscard]] int last_line() const { return rows_.empty() ? section_.line : rows_.back().line; }
  [[nodiscard]] bool ends_file() const { return section_.body.end() == source_.text().end(); }

  const Source& source_;
  const Section& section_;
  std::vector<NumberRow> storage_;
  NumberRows rows_;
  MachineRange range_;
  Instance instance_;
  int operations_ = 0;
};

}  // namespace

NumberedShop read_section(const Source& source, const Section& section, Format format) {
  return SectionReader(source, section).run(format);
}

}  // namespace Disjunctive
