#include "read/json/json_walk.hh"

#include <disjunctive/read.hh>

#include <nlohmann/json.hpp>

#include <iterator>
#include <vector>

#include "text/unicode.hh"

namespace Disjunctive {
namespace {

using Json = nlohmann::json;

/// The parser gives positions only with errors, so the iterator that feeds it counts the lines.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  int* line;  ///< of the last character taken; a line end belongs to the line that it ends
  bool after_line_end = false;

  reference operator*() const { return *at; }
  CountingIterator& operator++() {
    *line += after_line_end ? 1 : 0;
    after_line_end = *at++ == '\n';
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

class Walker final : public Json::json_sax_t {
 public:
  Walker(const Source& source, const std::function<void(const JsonEvent&)>& visit)
      : source_(source), visit_(visit) {}

  void run() {
    const std::string_view text = source_.text();
    Json::sax_parse(CountingIterator{text.data(), &line_},
                    CountingIterator{text.data() + text.size(), &line_}, this,
                    Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  }

  bool null() override { return emit(JsonKind::null); }
  bool boolean(bool value) override { return emit(JsonKind::boolean, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override {
    return emit(JsonKind::number, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return emit(JsonKind::number, std::to_string(value));
  }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    return emit(JsonKind::number, text);
  }
  bool string(string_t& text) override { return emit(JsonKind::string, text); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(JsonKind::object); }
  bool start_array(std::size_t /*size*/) override { return open(JsonKind::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& text) override {
    path_.back() = lower_case(trim(text));
    return true;
  }
  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const Json::exception& error) override {
    if (position > source_.text().size()) source_.fail(line_, "the JSON is cut off");
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash != cause.npos)
      cause.remove_prefix(dash + 3);
    source_.fail(line_, "invalid JSON: " + printable(cause, 120));
  }

 private:
  bool emit(JsonKind kind, std::string_view text = {}) {
    visit_({kind, path_, text, line_});
    return true;
  }
  bool open(JsonKind kind) {
    if (path_.size() == max_json_depth) {
      source_.fail(line_, "the JSON is nested too deeply: the limit is " +
                              std::to_string(max_json_depth) + " levels");
    }
    emit(kind);
    path_.emplace_back();
    return true;
  }
  bool close() {
    path_.pop_back();
    return emit(JsonKind::end);
  }

  const Source& source_;
  const std::function<void(const JsonEvent&)>& visit_;
  std::vector<std::string> path_;
  int line_ = 1;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  text = trim(text);
  while (text.starts_with("//") || text.starts_with("/*")) {
    const std::string_view close = text[1] == '/' ? "\n" : "*/";
    const std::size_t end = text.find(close, 2);
    if (end == text.npos) return false;
    text = trim(text.substr(end + close.size()));
  }
  // A title may start with a bracket too.
  if (!text.starts_with('[')) return text.starts_with('{');
  text = trim(text.substr(1));
  return text.starts_with('{') || text.starts_with('[') || text.starts_with(']');
}

void walk_json(const Source& source, const std::function<void(const JsonEvent&)>& visit) {
  Walker(source, visit).run();
}

}  // namespace Disjunctive
