#pragma once

#include <disjunctive/input_error.hh>
#include <disjunctive/instance.hh>

#include <string>
#include <string_view>

// The readers detect format and encoding from the content; docs/formats.md describes both. They
// throw `InputError` with the file, the line and the cause.

namespace Disjunctive {

/// Reads `source`: a file, `FILE:NAME` or `FILE:NUMBER` (from 1) in a collection, `-` for standard
/// input, or `ta01` to `ta80` if there is no file of that name. The result passes `validate`.
[[nodiscard]] Instance read_instance(const std::string& source);

/// The same from a file's bytes. Messages call the file `file_name`; `member` is a name or a number
/// in a collection.
[[nodiscard]] Instance parse_instance(std::string_view bytes, const std::string& file_name = "text",
                                      const std::string& member = {});

}  // namespace Disjunctive
