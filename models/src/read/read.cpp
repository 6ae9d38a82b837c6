#include <disjunctive/read.hh>

#include <disjunctive/check.hh>
#include <disjunctive/taillard.hh>

#include <filesystem>

#include "read/formats.hh"
#include "read/json_walk.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

bool file_exists(const std::string& path) {
  std::error_code unknown;
  return path == "-" || std::filesystem::exists(path, unknown);
}

bool resembles_built_in(const std::string& name) {
  return lower_case(name).starts_with("ta") && name.find_first_not_of("0123456789", 2) == name.npos;
}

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

/// Nothing if the file is to be read as rows of numbers.
std::optional<Instance> read_records(const Source& source, const ReadOptions& options) {
  const bool detect = options.format == Format::automatic || options.format == Format::open;
  if (options.format == Format::json || (detect && looks_like_json(source.text()))) {
    return read_json_instance(source, options);
  }
  if (!detect && options.format != Format::csv) return std::nullopt;
  std::optional<Instance> table = read_csv_instance(source, options);
  if (!table && !detect) source.fail(1, "found no CSV header with job, machine and duration");
  return table;
}

Instance read_any_format(const Source& source, const std::string& member,
                         const ReadOptions& options) {
  std::optional<Instance> single = read_records(source, options);
  if (single) {
    if (member.empty() || member == "1" || member == single->name) return std::move(*single);
    source.fail(0, "no instance " + quote(member) + ": the file is not a collection");
  }
  const std::vector<Section> sections = find_sections(source);
  const Section& section = choose(source, sections, member);
  Instance instance = read_section(source, section, options.format);
  instance.name = section.name;
  return instance;
}

Instance parse(const Source& source, const std::string& file_name, const std::string& member,
               const ReadOptions& options) {
  Instance instance = read_any_format(source, member, options);
  if (options.format == Format::open) instance.open_shop = true;
  if (instance.name.empty()) {
    instance.name = std::filesystem::path(file_name).stem().string();
    if (!member.empty()) instance.name += ":" + member;
  }
  try {
    validate(instance, options.objective);
  } catch (const InputError& error) {
    source.fail(0, error.what());
  }
  return instance;
}

}  // namespace

std::string instance_file(const std::string& source) {
  if (file_exists(source)) return source;
  const std::string before_member = source.substr(0, source.rfind(':'));
  return file_exists(before_member) ? before_member : "";
}

Instance parse_instance(std::string_view bytes, const std::string& file_name,
                        const std::string& member, Notes* notes) {
  return parse_instance(bytes, file_name, member, ReadOptions{}, notes);
}

Instance parse_instance(std::string_view bytes, const std::string& file_name,
                        const std::string& member, const ReadOptions& options, Notes* notes) {
  return parse(Source(bytes, file_name, notes), file_name, member, options);
}

Instance read_instance(const std::string& source, Notes* notes) {
  return read_instance(source, ReadOptions{}, notes);
}

Instance read_instance(const std::string& source, const ReadOptions& options, Notes* notes) {
  std::string path = instance_file(source);
  if (path.empty() || std::filesystem::is_directory(path)) {
    if (std::optional<Instance> built_in = taillard(source)) {
      if (options.format != Format::automatic) {
        throw InputError(source + ": no such file, and a built-in instance takes no -format");
      }
      validate(*built_in, options.objective);
      return std::move(*built_in);
    }
    if (path.empty() && resembles_built_in(source)) {
      throw InputError(source + ": no such file; the built-in instances are ta01 to ta80");
    }
    path = source;
  }
  const std::string name = path == "-" ? "stdin" : path;
  const Source text(load_bytes(path), name, notes);
  return parse(text, name, source.substr(std::min(source.size(), path.size() + 1)), options);
}

}  // namespace Disjunctive
