#include "read/json/json_records.hh"

#include <algorithm>
#include <unordered_map>

#include "read/json/row_writer.hh"

namespace Disjunctive {
namespace {

/// For an operation's place in its job's list. Only a key "step" of its own outranks this.
constexpr const char* step_title = "step index";

class RecordReader {
 public:
  RecordReader(const Source& source, const JsonTree& tree, TableKind kind)
      : source_(source), tree_(tree), kind_(kind), rows_(source, kind) {}

  Table run(int list) {
    read_items(list, 0);
    if (rows_.table.size() == 0) rows_.table.titles = {"job", "machine", "duration"};
    if (pairs_ > 0) warn_of_pairs();
    return std::move(rows_.table);
  }

 private:
  struct Meaning {
    std::optional<ColumnMatch> match;
    bool lists_operations = false;
    bool lists_choices = false;
  };

  /// Of a member's key, worked out once.
  const Meaning& meaning(int member) const {
    const std::string& key = tree_.key(member);
    const auto [entry, is_new] = meanings_.try_emplace(&key);
    if (is_new) {
      const Title title(key);
      entry->second = {match_column(key, kind_), title.has("op task step route stage"),
                       title.has("alternative eligible machine modes choices")};
    }
    return entry->second;
  }

  /// `level` is 0 for jobs or flat records, 1 for a job's operations and 2 for their choices.
  void read_items(int list, int level) {
    int place = 0;
    for (const int item : tree_.children(list)) {
      const std::size_t outer = rows_.size();
      const bool nests = kind_ == TableKind::operations && tree_.kind(item) == JsonKind::array;
      if (tree_.kind(item) == JsonKind::object) {
        read_record(item, level, place);
      } else if (nests && level < 2 &&
                 (level == 0 || tree_.depth(item) > 1 || tree_.holds_records(item))) {
        rows_.push(level == 0 ? "job" : step_title, std::to_string(place), tree_.line(item));
        read_items(item, level + 1);
      } else if (nests && tree_.children(item).size() == 2) {
        if (level == 1) rows_.push(step_title, std::to_string(place), tree_.line(item));
        read_pair(item, level);
      } else {
        source_.fail(
            tree_.line(item),
            kind_ == TableKind::setups ? "expected a setup: an object with from, to and time"
            : kind_ == TableKind::downtime
                ? "expected downtime: an object with machine, start and end"
            : level == 0 ? "expected an operation: an object with job, machine and duration"
                         : "expected an operation: an object, or [machine, duration]. For a matrix "
                           "of durations, give -format flow or -format open");
      }
      rows_.pop_to(outer);
      ++place;
    }
  }

  void read_pair(int pair, int level) {
    const std::vector<int> items = tree_.children(pair);
    const std::string first = tree_.cell(items[0]);
    const std::string second = tree_.cell(items[1]);
    if (is_padding(first) && is_padding(second)) return;
    ++pairs_;
    choices_as_pairs_ = choices_as_pairs_ || level == 2;
    largest_ = {std::max(largest_.first, to_number(first).value_or(0)),
                std::max(largest_.second, to_number(second).value_or(0))};
    rows_.push("machine", first, tree_.line(pair));
    rows_.push("duration", second, tree_.line(pair));
    rows_.write(tree_.line(pair), rows_.size());
  }

  /// OR-Tools' flexible example has the duration first, and its plain one the machine.
  void warn_of_pairs() const {
    if (!choices_as_pairs_ && largest_.first <= largest_.second) return;
    source_.warn(rows_.table.header_line,
                 "each pair is read as [machine, duration], unless -column machine=duration "
                 "-column duration=machine turns it round");
  }

  /// The list of operations or of choices within a record that has no duration of its own.
  int inner_list(const std::vector<int>& members, int level) const {
    int inner = -1;
    for (const int member : members) {
      if (level == 2 || kind_ != TableKind::operations ||
          !(tree_.holds_records(member) || tree_.depth(member) > 1))
        continue;
      if (inner < 0 && (meaning(member).lists_operations || meaning(member).lists_choices))
        inner = member;
    }
    if (inner < 0) return inner;
    const auto is_duration = [&](int member) {
      const std::optional<ColumnMatch> match = meaning(member).match;
      return match && match->fixed && match->column == Column::duration;
    };
    return std::any_of(members.begin(), members.end(), is_duration) ? -1 : inner;
  }

  void read_record(int record, int level, int place) {
    const std::vector<int> members = tree_.children(record);
    const int inner = inner_list(members, level);
    // A flat record that names its job holds choices, not operations.
    const bool holds_choices = inner >= 0 && (level == 1 || !meaning(inner).lists_operations);
    const bool is_job = level == 0 && inner >= 0 && !holds_choices;
    const std::size_t own = rows_.size();
    bool named = false;
    bool has_from = false;
    for (const int member : members) {
      if (member == inner) continue;
      const std::string& key = tree_.key(member);
      const bool bare = (level > 0 || inner >= 0) && (key == "id" || key == "name");
      if (kind_ == TableKind::setups || is_job) {
        const std::optional<ColumnMatch> match = meaning(member).match;
        has_from = has_from || (match && match->column == Column::from);
        named = named || (match && match->column == Column::job) || bare;
      }
      if (tree_.kind(member) == JsonKind::boolean && is_among(key, "job machine duration")) {
        source_.fail(tree_.line(member), quote(key) + " must be one number or name");
      }
      const char* owner = is_job ? "job " : level == 2 ? "machine " : "operation ";
      rows_.push(!bare                                 ? key
                 : key == "id" && !is_job && level < 2 ? "operation label"
                                                       : owner + key,
                 tree_.cell(member), tree_.line(member));
    }
    if (kind_ == TableKind::setups && !has_from) {
      source_.fail(tree_.line(record),
                   "a setup needs \"from\": a family, or null for a machine's start");
    }
    if ((holds_choices || level == 1) && !has_step(members))
      rows_.push(step_title, std::to_string(place), tree_.line(record));
    if (inner < 0) return rows_.write(tree_.line(record), own);
    if (is_job && !named) rows_.push("job", std::to_string(place), tree_.line(record));

    read_items(inner, holds_choices ? 2 : 1);
  }

  [[nodiscard]] bool has_step(const std::vector<int>& members) const {
    return std::any_of(members.begin(), members.end(), [&](int member) {
      const std::optional<ColumnMatch> match = meaning(member).match;
      return match && match->column == Column::step && to_number(tree_.text(member));
    });
  }

  const Source& source_;
  const JsonTree& tree_;
  TableKind kind_;
  RowWriter rows_;
  mutable std::unordered_map<const std::string*, Meaning> meanings_;
  int pairs_ = 0;
  bool choices_as_pairs_ = false;
  std::pair<double, double> largest_ = {};
};

}  // namespace

Table table_of_records(const Source& source, const JsonTree& tree, int list, TableKind kind) {
  return RecordReader(source, tree, kind).run(list);
}

}  // namespace Disjunctive
