#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/source.hh"

namespace Disjunctive {

/// A line of numbers, as written.
struct NumberRow {
  int line = 0;
  std::vector<std::string_view> tokens;
};

enum class Heading { none, times, machines };

/// One instance in a file of numbers: a header `jobs machines …`, and the rows below it.
struct Section {
  std::string name;  ///< from a line `instance NAME` above it, if there is one
  int line = 0;      ///< of the header
  int jobs = 0;
  int machines = 0;
  int header_size = 0;
  bool commas_separate = false;  ///< as in the header; otherwise `12,5` is one number
  Heading first_heading = Heading::none;
  Heading second_heading = Heading::none;  ///< after as many rows as there are jobs
  bool titled_as_taillard =
      false;  ///< the first heading is "processing times :", as in his flow and open shops
  std::string_view body;  ///< from the end of the header to that of the last row
};

/// Splits the file, passing over titles and comments. Finds at least one section, or fails.
[[nodiscard]] std::vector<Section> find_sections(const Source& source);

[[nodiscard]] std::vector<NumberRow> rows_of(const Source& source, const Section& section);

/// How many numbers `line` has, if it has nothing else and at least two; otherwise 0.
[[nodiscard]] std::size_t count_numbers(std::string_view line);

/// Whether `line` is two or more numbers and nothing else, as a section's header is.
[[nodiscard]] bool is_header(std::string_view line);

}  // namespace Disjunctive
