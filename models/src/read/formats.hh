#pragma once

#include <disjunctive/instance.hh>

#include <optional>

#include "read/sections.hh"
#include "read/source.hh"

// One reader for each family of formats. They leave `validate` to the caller.

namespace Disjunctive {

/// The standard format, or Taillard's two blocks.
[[nodiscard]] Instance read_section(const Source& source, const Section& section);

/// Nothing if the file has no CSV header.
[[nodiscard]] std::optional<Instance> read_csv_instance(const Source& source);

[[nodiscard]] Instance read_json_instance(const Source& source);

}  // namespace Disjunctive
