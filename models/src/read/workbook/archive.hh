#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "read/source.hh"

// libzip and Expat are loaded on first use, not linked: with what libzip needs in turn, they would
// add to the start of every run.

namespace Disjunctive {

/// What is told of an XML file. Names come without their namespace prefixes.
struct XmlVisitor {
  /// Looks up an attribute; it is empty if there is none.
  using Attributes = std::function<std::string_view(std::string_view)>;

  std::function<void(std::string_view name, const Attributes& attribute)> open;
  std::function<void(std::string_view name)> close = {};
  std::function<void(std::string_view text)> text = {};
};

/// A zip archive of XML files, which are read as streams. Keeps references to its arguments.
class Archive {
 public:
  /// Fails if it is damaged, or if the libraries are missing.
  Archive(const Source& place, std::string_view bytes);
  Archive(const Archive&) = delete;
  ~Archive();

  /// Returns false if there is no such file. Fails for bad XML, and once the files that were read
  /// pass `max_unpacked_bytes` together, by their stated sizes or their true ones.
  bool read(const std::string& path, const XmlVisitor& visitor);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace Disjunctive
