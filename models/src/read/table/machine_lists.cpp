#include <algorithm>
#include <unordered_map>

#include "read/table/choices.hh"

namespace Disjunctive {
namespace {

using Items = std::vector<std::string_view>;

bool is_bracketed(std::string_view cell) {
  return (cell.starts_with('[') && cell.ends_with(']')) ||
         (cell.starts_with('{') && cell.ends_with('}'));
}

struct List {
  std::string_view separator;
  Items items;
};

/// Splits at the first kind of separator that is there.
List split_list(std::string_view cell) {
  if (is_bracketed(cell) || (cell.starts_with('(') && cell.ends_with(')')))
    cell = trim(cell.substr(1, cell.size() - 2));
  List list;
  for (const std::string_view separator : {";", "|", "\n", ",", " or ", "/", "+", "&", " "}) {
    if (cell.find(separator) == cell.npos) continue;
    list.separator = separator;
    break;
  }
  while (!cell.empty()) {
    const std::size_t end =
        list.separator.empty() ? cell.size() : std::min(cell.find(list.separator), cell.size());
    std::string_view item = trim(cell.substr(0, end));
    if (item.size() > 1 && item.front() == item.back() &&
        (item.front() == '\'' || item.front() == '"')) {
      item = trim(item.substr(1, item.size() - 2));
    }
    if (!item.empty()) list.items.push_back(item);
    cell.remove_prefix(std::min(end + list.separator.size(), cell.size()));
  }
  return list;
}

/// `M` for `M01`, `Saw ` for `Saw B`; nothing for a name that ends in no number or single letter.
std::optional<std::string_view> stem_of(std::string_view name) {
  if (is_digit(name.back())) return name.substr(0, name.find_last_not_of("0123456789") + 1);
  if (name.size() > 2 && is_among(name.substr(name.size() - 2, 1), "_ -"))
    return name.substr(0, name.size() - 1);
  return name.size() > 2 && name[name.size() - 2] == ' '
             ? std::optional(name.substr(0, name.size() - 1))
             : std::nullopt;
}

/// Tells a list of machines from one machine's name, by the other cells of the column.
class ListFinder {
 public:
  ListFinder(const Roles& roles, const std::vector<Choice>& choices) : roles_(roles) {
    const std::string& title = roles.title(Column::machine);
    for (const auto& [role, chosen] : roles.options.columns) {
      if (!same_title(title, chosen)) continue;
      always_ = always_ || role == "machines";
      never_ = never_ || role == "machine_name";
    }
    announced_ = Title(title).has("eligible alternative") ||
                 lower_case(title).ends_with("machines") ||
                 lower_case(title).ends_with("resources");
    for (const Choice& choice : choices) lists_.try_emplace(choice.machine);
    for (const auto& [cell, unknown] : lists_) {
      const List list = split_list(cell);
      if (!is_among(list.separator, "; |")) continue;
      for (const std::string_view item : list.items) ++listings_[item];
    }
  }

  /// Empty for one machine's name.
  const Items& items_of(const Choice& choice) {
    std::optional<Items>& items = lists_[choice.machine];
    if (!items) items = never_ ? Items{} : decide(choice);
    return *items;
  }

 private:
  Items decide(const Choice& choice) {
    auto [separator, items] = split_list(choice.machine);
    if (items.empty()) return {};
    const auto all = [&list = items](auto test) {
      return std::all_of(list.begin(), list.end(), test);
    };
    const bool known = all([&](std::string_view item) { return lists_.contains(item); });
    const std::optional<std::string_view> stem = stem_of(items[0]);
    const bool alike = stem && !(stem->empty() && separator == "/") &&
                       all([&](std::string_view item) { return stem_of(item) == stem; });
    if (is_bracketed(choice.machine) && separator == " " && !known &&
        !all([](std::string_view item) { return is_digit(item.back()); })) {
      return {trim(choice.machine.substr(1, choice.machine.size() - 2))};
    }
    if (is_bracketed(choice.machine)) return items;
    if (items.size() < 2) return always_ || announced_ ? items : Items{};
    if (separator == " ") {
      return alike && (!stem->empty() || known || always_ || announced_) ? items : Items{};
    }
    const bool recurs = is_among(separator, "; |") && !all([&](std::string_view item) {
                          return !lists_.contains(item) && listings_[item] < 2;
                        });
    const bool at_once = is_among(separator, "+ &");
    if (always_ || (!at_once && (announced_ || known || alike || recurs))) return items;
    if (at_once && !known && !alike) return {};
    const std::string& title = roles_.title(Column::machine);
    if (!std::exchange(warned_, true)) {
      roles_.table.source.warn(
          roles_.table.line(choice.row),
          quote(choice.machine) + " is read as one machine; " +
              option_text("-column", "machines=" + title) + " reads such cells as a choice, and " +
              option_text("-column", "machine_name=" + title) + " confirms this" +
              (at_once ? ". A second resource that is held at the same time goes in a column "
                         "\"operator\""
                       : ""));
    }
    return {};
  }

  const Roles& roles_;
  bool always_ = false;
  bool never_ = false;
  bool announced_ = false;  ///< by the title
  bool warned_ = false;
  std::unordered_map<std::string_view, std::optional<Items>> lists_;  ///< by cell
  std::unordered_map<std::string_view, int> listings_;  ///< the number of lists that hold a name
};

}  // namespace

void split_machine_lists(const Roles& roles, std::vector<Choice>& choices) {
  const Table& table = roles.table;
  ListFinder finder(roles, choices);
  const auto is_list = [&](const Choice& choice) { return !finder.items_of(choice).empty(); };
  if (std::none_of(choices.begin(), choices.end(), is_list)) return;
  std::vector<Choice> split;
  for (Choice choice : choices) {
    const Items& machines = finder.items_of(choice);
    if (machines.empty()) split.push_back(choice);
    if (machines.empty()) continue;
    const int line = table.line(choice.row);
    const List times = split_list(choice.duration);
    const bool plain =
        std::all_of(times.items.begin(), times.items.end(),
                    [](std::string_view item) { return to_number(item).has_value(); });
    const bool decimal_comma = times.separator == "," && to_number(choice.duration);
    const bool one_each = is_bracketed(choice.duration) || is_among(times.separator, "; | /") ||
                          (times.items.size() > 1 && plain && !decimal_comma);
    if (decimal_comma && machines.size() == 2 &&
        choice.machine.find(',') != std::string_view::npos) {
      table.source.fail(
          line, "duration " + quote(choice.duration) +
                    " is one decimal, or one for each machine; write a point, or a semicolon");
    }
    if (one_each && times.items.size() != machines.size()) {
      table.source.fail(line, "the row lists " + std::to_string(machines.size()) +
                                  " machines, but " + std::to_string(times.items.size()) +
                                  " durations");
    }
    if (split.size() + machines.size() > max_choices) {
      table.source.fail(line,
                        "too many choices of machine: the limit is " + std::to_string(max_choices));
    }
    for (std::size_t at = 0; at < machines.size(); ++at) {
      choice.machine = machines[at];
      if (one_each) choice.duration = times.items[at];
      split.push_back(choice);
    }
  }
  choices = std::move(split);
}

}  // namespace Disjunctive
