#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/read.hh>

#include <optional>

#include "read/layouts.hh"
#include "read/sections.hh"
#include "read/source.hh"

// One reader for each family of formats. They leave `validate` to the caller.

namespace Disjunctive {

/// One of the formats that are rows of numbers.
[[nodiscard]] Instance read_section(const Source& source, const Section& section, Format format);

[[nodiscard]] Instance read_flexible(const Source& source, const Section& section, NumberRows rows);

/// Nothing if the file has no CSV header.
[[nodiscard]] std::optional<Instance> read_csv_instance(const Source& source,
                                                        const ReadOptions& options);

[[nodiscard]] Instance read_json_instance(const Source& source, const ReadOptions& options);

}  // namespace Disjunctive
