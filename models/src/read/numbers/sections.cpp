#include "read/numbers/sections.hh"

#include <disjunctive/check.hh>

#include <algorithm>

namespace Disjunctive {
namespace {

using Tokens = std::vector<std::string_view>;

/// Two numbers for each operation, and two that end each job.
constexpr std::size_t max_tokens = 4 * std::size_t{max_operations};
constexpr std::size_t max_sections = 100'000;
/// Taillard's header: the sizes, two seeds and two bounds.
constexpr std::size_t max_header_size = 6;

/// Splits a line, without its comment, at blanks, quotes, semicolons and separating commas. An
/// empty cell between two others gives an empty token. Stops just past `max_tokens`.
void split(std::string_view line, bool commas_separate, Tokens& tokens) {
  tokens.clear();
  line = trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
  if (line.starts_with('%')) return;
  bool quoted = false;
  int delimiters = 0;
  std::size_t begin = 0;
  for (std::size_t at = 0; at <= line.size() && tokens.size() <= max_tokens; ++at) {
    const char character = at < line.size() ? line[at] : ' ';
    const bool inside_number = at > begin && at + 1 < line.size() && is_digit(line[at + 1]);
    const bool delimiter =
        character == ';' || (character == ',' && !quoted && (commas_separate || !inside_number));
    if (!delimiter && character != ' ' && character != '\t' && character != '"') continue;
    if (at > begin) {
      if (delimiters > 1 && !tokens.empty()) tokens.push_back(line.substr(begin, 0));
      tokens.push_back(line.substr(begin, at - begin));
      delimiters = 0;
    }
    delimiters += delimiter ? 1 : 0;
    quoted = quoted != (character == '"');
    begin = at + 1;
  }
}

bool is_number(std::string_view token) {
  return to_number(token).has_value();
}

bool starts_like_number(std::string_view token) {
  if (token.size() > 1 && (token[0] == '-' || token[0] == '+')) token.remove_prefix(1);
  return is_digit(token.front()) || is_number(token);
}

/// Commas separate numbers in a header such as `10,5`, but not in `10 5 1,5`.
bool split_header(std::string_view line, Tokens& tokens) {
  split(line, false, tokens);
  if (tokens.size() > 1) return std::count(tokens[0].end(), tokens[1].begin(), ',') > 0;
  split(line, true, tokens);
  return true;
}

bool all_numbers(const Tokens& tokens) {
  return tokens.size() >= 2 && std::all_of(tokens.begin(), tokens.end(), is_number);
}

Heading heading_of(std::string_view line) {
  const std::string words = lower_case(line.substr(0, 100));
  const bool times = words.find("time") != words.npos || words.find("duration") != words.npos;
  const bool machines = words.find("machine") != words.npos;
  return times == machines ? Heading::none : times ? Heading::times : Heading::machines;
}

class SectionFinder {
 public:
  explicit SectionFinder(const Source& source) : source_(source), rest_(source.text()) {}

  std::vector<Section> run() {
    while (!rest_.empty()) {
      text_ = take_line(rest_);
      ++line_;
      if (!in_section_ || !continue_section()) look_for_header();
    }
    if (sections_.empty()) {
      source_.fail(1,
                   "not a job shop: found no line \"jobs machines\", no CSV header with job, "
                   "machine and duration, and no JSON");
    }
    return std::move(sections_);
  }

 private:
  void look_for_header() {
    in_section_ = false;
    const bool commas_separate = split_header(text_, tokens_);
    if (all_numbers(tokens_)) return begin_section(commas_separate);
    // One lone number may be a title. More are data whose header is missing.
    if (tokens_.size() == 1 && is_number(tokens_[0]) && ++lone_numbers_ > 1) refuse_header();
    split(text_.substr(std::min(text_.size(), text_.find_first_not_of("# \t"))), true, tokens_);
    if (tokens_.size() == 2 && lower_case(tokens_[0]) == "instance") name_ = tokens_[1];
  }

  void begin_section(bool commas_separate) {
    if (tokens_.size() > max_header_size) refuse_header();
    if (sections_.size() == max_sections) source_.fail(line_, "too many instances in one file");
    Section& section = sections_.emplace_back();
    section.name = name_;
    section.line = line_;
    section.jobs = size_of(tokens_[0], "jobs");
    section.machines = size_of(tokens_[1], "machines");
    section.header_size = static_cast<int>(tokens_.size());
    section.commas_separate = commas_separate;
    section.body = text_.substr(text_.size());
    name_ = {};
    rows_ = lone_numbers_ = 0;
    width_ = 0;
    in_section_ = true;
  }

  [[nodiscard]] int size_of(std::string_view token, const std::string& what) const {
    const Time size = source_.integer(line_, token, "the number of " + what);
    if (size < 1) source_.fail(line_, "the number of " + what + " must be at least 1");
    if (size > max_operations) source_.fail(line_, too_many(what));
    return static_cast<int>(size);
  }

  [[noreturn]] void refuse_header() const {
    source_.fail(line_, "expected the header \"jobs machines\", but found " + quote(trim(text_)));
  }

  /// Returns false at the first line that belongs to something else.
  bool continue_section() {
    Section& section = sections_.back();
    split(text_, section.commas_separate, tokens_);
    if (tokens_.empty()) return true;
    if (!starts_like_number(tokens_[0])) return take_heading(section);
    if (is_next_header(section)) return false;
    const int width = static_cast<int>(tokens_.size());
    width_ = rows_ == 0 || width == width_ ? width : -1;
    ++rows_;
    section.body = {section.body.data(), text_.data() + text_.size()};
    return true;
  }

  bool take_heading(Section& section) {
    const bool only_words = std::none_of(text_.begin(), text_.end(), is_digit);
    const Heading heading = heading_of(text_);
    if (only_words && rows_ == 0) {
      if (heading == Heading::none) return true;
      section.first_heading = heading;
      section.titled_as_taillard = lower_case(text_).find("processing times") != text_.npos;
      return true;
    }
    if (only_words && rows_ == section.jobs && width_ == section.machines &&
        heading != Heading::none) {
      section.second_heading = heading;
      return true;
    }
    const bool in_second_block =
        section.second_heading != Heading::none && rows_ < 2 * section.jobs;
    const bool looks_like_row =
        tokens_.size() > 2 && std::all_of(tokens_.begin() + 1, tokens_.end(), is_number);
    const bool by_machine = rows_ == section.machines && width_ == section.jobs;
    if ((rows_ >= section.jobs || by_machine) && !in_second_block && !looks_like_row) return false;
    source_.fail(line_, "expected a row of numbers for one of the " + std::to_string(section.jobs) +
                            " jobs, but found " + quote(trim(text_)));
  }

  /// Complete rectangular instances may follow each other with no text between them.
  [[nodiscard]] bool is_next_header(const Section& section) const {
    const bool complete = (rows_ == section.jobs && width_ == 2 * section.machines) ||
                          (rows_ == 2 * section.jobs && width_ == section.machines);
    return complete && std::ssize(tokens_) == section.header_size &&
           std::ssize(tokens_) != width_ && all_numbers(tokens_) && !trim(rest_).empty();
  }

  const Source& source_;
  std::string_view rest_;
  std::string_view text_;  ///< the current line
  int line_ = 0;
  Tokens tokens_;
  std::vector<Section> sections_;
  bool in_section_ = false;
  std::string_view name_;
  int lone_numbers_ = 0;
  int rows_ = 0;
  int width_ = 0;  ///< of every row so far, or -1 if they differ
};

}  // namespace

std::vector<Section> find_sections(const Source& source) {
  return SectionFinder(source).run();
}

std::vector<NumberRow> rows_of(const Source& source, const Section& section) {
  std::vector<NumberRow> rows;
  Tokens tokens;
  std::size_t total = 0;
  std::string_view rest = section.body;
  for (int line = section.line; !rest.empty(); ++line) {
    split(take_line(rest), section.commas_separate, tokens);
    if (tokens.empty() || !starts_like_number(tokens[0])) continue;
    total += tokens.size();
    if (total > max_tokens || rows.size() == max_tokens / 2) {
      source.fail(line, too_many("operations"));
    }
    rows.push_back({line, tokens});
  }
  return rows;
}

std::size_t count_numbers(std::string_view line) {
  Tokens tokens;
  split_header(line, tokens);
  return all_numbers(tokens) ? tokens.size() : 0;
}

bool is_header(std::string_view line) {
  return count_numbers(line) > 0;
}

}  // namespace Disjunctive
