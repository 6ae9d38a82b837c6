#include <disjunctive/read.hh>

#include <disjunctive/check.hh>
#include <disjunctive/taillard.hh>

#include <algorithm>
#include <filesystem>

#include "read/decode.hh"
#include "read/formats.hh"
#include "read/json/json_walk.hh"
#include "read/table/csv_table.hh"
#include "read/table/roles.hh"

namespace Disjunctive {
namespace {

bool file_exists(const std::string& path) {
  std::error_code unknown;
  return path == "-" || std::filesystem::exists(path, unknown);
}

bool resembles_built_in(const std::string& name) {
  return lower_case(name).starts_with("ta") && name.find_first_not_of("0123456789", 2) == name.npos;
}

Table read_side_table(const std::string& path, TableKind kind, const ReadOptions& options,
                      ReadReport& report) {
  const std::string bytes = load_bytes(path);
  const std::string name = path == "-" ? "stdin" : path;
  if (is_archive(bytes)) return read_workbook_table(Source(name, &report), bytes, kind, options);
  const Source source(bytes, name, &report);
  if (looks_like_json(source.text())) return read_json_table(source, kind, options);
  if (std::optional<Table> table = read_csv_table(source, kind, options)) return std::move(*table);
  source.fail(1, kind == TableKind::setups ? "found no header with from, to and time"
                                           : "found no header with machine, start and end");
}

/// With up to three machines, some order of the jobs that is the same on each has the least
/// makespan.
void warn_of_flow_shop(const Source& place, const Instance& instance, bool declared,
                       Objective objective) {
  const std::vector<Job>& jobs = instance.jobs;
  if (jobs.size() < 2 || instance.open_shop) return;
  const std::vector<Operation>& route = jobs[0].operations;
  const auto follows_route = [&](const Job& job) {
    return std::equal(
               route.begin(), route.end(), job.operations.begin(), job.operations.end(),
               [](Operation left, Operation right) { return left.machine == right.machine; }) &&
           std::all_of(job.details.begin(), job.details.end(), [](const OperationDetails& details) {
             return details.alternatives.empty();
           });
  };
  if (!declared && (instance.machine_count < (objective == Objective::makespan ? 4 : 3) ||
                    std::ssize(route) != instance.machine_count ||
                    !std::all_of(jobs.begin(), jobs.end(), follows_route))) {
    return;
  }
  place.warn(
      0,
      "a flow shop: the machines may take the jobs in different orders, so the result can be "
      "better than the best one with a single order on all machines, which no option asks for");
}

/// An instance from its `tables`, or else from its rows of numbers, and from the further files.
Instance complete(const Source& place, ShopTables tables, NumberedShop numbered,
                  const std::string& member, const ReadOptions& options) {
  if (!options.setups_file.empty()) {
    tables.setups.push_back(
        read_side_table(options.setups_file, TableKind::setups, options, *place.report()));
  }
  if (!options.downtime_file.empty()) {
    tables.downtime.push_back(
        read_side_table(options.downtime_file, TableKind::downtime, options, *place.report()));
  }
  Instance instance = to_instance(tables, options, std::move(numbered.instance));
  if (options.format == Format::open) instance.open_shop = true;
  if (instance.name.empty()) {
    instance.name = std::filesystem::path(place.name()).stem().string();
    if (!member.empty()) instance.name += ":" + member;
  }
  try {
    validate(instance, options.objective);
  } catch (const InputError& error) {
    place.fail(0, error.what());
  }
  warn_of_flow_shop(place, instance, numbered.flow_shop || options.format == Format::flow,
                    options.objective);
  return instance;
}

/// There is no table of operations if the file is to be read as rows of numbers.
ShopTables read_tables(const Source& source, const ReadOptions& options) {
  const bool detect = options.format == Format::automatic || lays_out_matrix(options);
  if (options.format == Format::json || (detect && looks_like_json(source.text()))) {
    return read_json_tables(source, options);
  }
  if (options.format == Format::xlsx) source.fail(0, "not an .xlsx workbook");
  if (!detect && options.format != Format::csv) return {};
  ShopTables tables{.operations = read_csv_table(source, TableKind::operations, options),
                    .may_be_cut = true};
  if (!tables.operations && !detect)
    source.fail(1, "found no CSV header with job, machine and duration");
  return tables;
}

/// Frees `owner`, which may hold the bytes, as soon as they are read.
Instance parse(std::string_view bytes, std::string& owner, const std::string& file_name,
               const std::string& member, const ReadOptions& options, ReadReport& report) {
  const Source place(file_name, &report);
  ShopTables tables;
  NumberedShop numbered;
  if (is_archive(bytes)) {
    if (options.format == Format::csv || options.format == Format::json)
      place.fail(0, "this is a workbook; leave out -format");
    if (bytes.size() > max_file_bytes) place.fail(0, file_too_large());
    std::string numbers;
    tables = read_workbook_tables(place, bytes, member, options, numbers);
    const Format format = options.format == Format::xlsx ? Format::automatic : options.format;
    if (!tables.operations)
      numbered = read_numbers(Source(numbers, file_name, &report), "", format);
  } else {
    const Source source(bytes, file_name, &report);
    std::string().swap(owner);
    tables = read_tables(source, options);
    if (!tables.operations) {
      numbered = read_numbers(source, member, options.format);
    } else if (!member.empty() && member != "1" && member != tables.name) {
      source.fail(0, "no instance " + quote(member) + ": the file is not a collection");
    }
  }
  return complete(place, std::move(tables), std::move(numbered), member, options);
}

}  // namespace

Format format_named(std::string_view name) {
  for (const auto& [known, format] :
       {std::pair<const char*, Format>{"automatic", Format::automatic},
        {"standard", Format::standard},
        {"taillard", Format::taillard},
        {"flexible", Format::flexible},
        {"open", Format::open},
        {"flow", Format::flow},
        {"xlsx", Format::xlsx},
        {"csv", Format::csv},
        {"json", Format::json}}) {
    if (name == known) return format;
  }
  throw InputError("there is no format " + quote(name));
}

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
  return with_notes(notes, [&](ReadReport& report) {
    return parse_instance(bytes, file_name, member, options, report);
  });
}

Instance parse_instance(std::string_view bytes, const std::string& file_name,
                        const std::string& member, const ReadOptions& options, ReadReport& report) {
  std::string none;
  return parse(bytes, none, file_name, member, options, report);
}

Instance read_instance(const std::string& source, Notes* notes) {
  return read_instance(source, ReadOptions{}, notes);
}

Instance read_instance(const std::string& source, const ReadOptions& options, Notes* notes) {
  return with_notes(notes,
                    [&](ReadReport& report) { return read_instance(source, options, report); });
}

Instance read_instance(const std::string& source, const ReadOptions& options, ReadReport& report) {
  std::string path = instance_file(source);
  if (path.empty() || std::filesystem::is_directory(path)) {
    if (std::optional<Instance> built_in = taillard(source)) {
      if (options.format != Format::automatic) {
        throw InputError(source + ": no such file, and a built-in instance takes no -format");
      }
      return complete(Source(source, &report), {}, {std::move(*built_in)}, "", options);
    }
    if (path.empty() && resembles_built_in(source)) {
      throw InputError(source + ": no such file; the built-in instances are ta01 to ta80");
    }
    path = source;
  }
  const std::string name = path == "-" ? "stdin" : path;
  std::string bytes = load_bytes(path);
  return parse(bytes, bytes, name, source.substr(std::min(source.size(), path.size() + 1)), options,
               report);
}

}  // namespace Disjunctive
