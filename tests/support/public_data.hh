#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace Disjunctive::Testing {

/// The path of a file in the folder of public instances: the environment variable
/// `DISJUNCTIVE_DATA_DIR`, or else the CMake option of that name. If the file is not there, says on
/// stdout that what needs it is skipped, and returns nothing.
[[nodiscard]] std::optional<std::filesystem::path> public_file(const std::string& relative_path);

/// The rows of one of that folder's plain CSV tables, by column name; none if it is not there.
using Row = std::map<std::string, std::string>;
[[nodiscard]] std::vector<Row> public_table(const std::string& relative_path);

}  // namespace Disjunctive::Testing
