#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "read/source.hh"

namespace Disjunctive {

enum class JsonKind { null, boolean, number, string, object, array, end };

/// A value, or the beginning or the end of an object or an array.
struct JsonEvent {
  JsonKind kind;
  std::span<const std::string>
      path;               ///< each enclosing object's key in lower case; "" for an array
  std::string_view text;  ///< of a boolean, a number or a string
  int line;
};

[[nodiscard]] bool looks_like_json(std::string_view text);

/// Visits the file's values in order, without building a tree. Fails for bad syntax, and past
/// `max_json_depth`.
void walk_json(const Source& source, const std::function<void(const JsonEvent&)>& visit);

}  // namespace Disjunctive
