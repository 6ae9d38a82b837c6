#include <algorithm>

#include "read/formats.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

std::string list_members(const std::vector<Section>& sections) {
  constexpr std::size_t most_listed = 1'000;
  std::string list;
  for (std::size_t index = 0; index < sections.size(); ++index) {
    if (index == most_listed) return list + "\n  …";
    const Section& section = sections[index];
    list += "\n  " + std::to_string(index + 1) + "  " +
            (section.name.empty() ? "" : printable(section.name) + "  ") +
            std::to_string(section.jobs) + " x " + std::to_string(section.machines);
  }
  return list;
}

/// A name wins over a number.
const Section& choose(const Source& source, const std::vector<Section>& sections,
                      const std::string& member) {
  if (member.empty()) {
    if (sections.size() == 1) return sections.front();
    source.fail(0, "a collection of " + std::to_string(sections.size()) +
                       " instances; choose one as FILE:NAME or FILE:NUMBER" +
                       list_members(sections));
  }
  const Section* named = nullptr;
  const Section* numbered = nullptr;
  for (std::size_t index = 0; index < sections.size(); ++index) {
    const Section& section = sections[index];
    if (member == std::to_string(index + 1)) numbered = &section;
    if (lower_case(section.name) != lower_case(member)) continue;
    if (named != nullptr) {
      source.fail(section.line, "a second instance " + quote(member) + "; choose one by number");
    }
    named = &section;
  }
  if (named != nullptr) return *named;
  if (numbered != nullptr) return *numbered;
  source.fail(0, "no instance " + quote(member) + "; the file holds" + list_members(sections));
}

/// For a file that could not be read: fails with a truer cause, if its first lines show one.
void name_true_cause(const Source& source) {
  constexpr int most_lines = 200;
  std::string_view rest = source.text();
  std::size_t first_width = 0;
  for (int line = 1, first_line = 0; line <= most_lines && !rest.empty(); ++line) {
    const std::string_view text = trim(take_line(rest));
    const std::string_view name = trim(text.substr(0, text.find('=')));
    if (name.size() < text.size() && !name.empty() && name.find_first_of(" ,;#%/") == name.npos &&
        (text.ends_with(';') || text.find('[') != text.npos || text.find("array") != text.npos)) {
      source.fail(
          line,
          "this is data for a MiniZinc model (.dzn), whose names mean nothing without that model; "
          "run the two with MiniZinc, as in \"minizinc --solver disjunctive model.mzn data.dzn\"");
    }
    const std::size_t width = count_numbers(text);
    if (first_width > 0 && !text.empty()) {
      if (first_width <= 3 || width < 2 || (width != first_width && first_width <= 6)) return;
      source.fail(first_line,
                  "the line of sizes is missing: put the header \"jobs machines\", two numbers, "
                  "above the first row");
    }
    if (first_width > 0 || width < 2) continue;
    first_width = width;
    first_line = line;
  }
}

}  // namespace

NumberedShop read_numbers(const Source& source, const std::string& member, Format format) {
  try {
    const std::vector<Section> sections = find_sections(source);
    const Section& section = choose(source, sections, member);
    NumberedShop shop = read_section(source, section, format);
    shop.instance.name = section.name;
    return shop;
  } catch (const InputError&) {
    name_true_cause(source);
    throw;
  }
}

}  // namespace Disjunctive
