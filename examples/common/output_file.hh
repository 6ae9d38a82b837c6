#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <string>

namespace Programs {

/// A place to write to. A regular file is replaced in one step, through any symbolic links and with
/// its permissions kept. Standard streams, devices and pipes are written in place.
/// Failures throw `InputError`.
class OutputFile {
 public:
  using Content = std::function<void(std::ostream&)>;

  /// `-` is standard output. Fails now if a later write surely would, and changes nothing.
  explicit OutputFile(std::string path);

  /// `durable` waits for the disk, which is worth it only if the content took long to compute.
  void write(const Content& content, bool durable = false) const;
  /// Adds to what `write` has begun.
  void append(const Content& content) const;

  [[nodiscard]] const std::string& path() const { return path_; }
  /// Whether each `write` replaces the one before.
  [[nodiscard]] bool is_regular() const { return !target_.empty(); }
  [[nodiscard]] bool is_standard_output() const;
  [[nodiscard]] bool is_file(const std::string& other_path) const;
  /// Whether writing to both would lose or mix their content.
  [[nodiscard]] bool clashes_with(const OutputFile& other) const;

 private:
  [[nodiscard]] std::pair<int, std::filesystem::path> create_temporary() const;
  [[noreturn]] void fail(int error) const;

  std::string path_;
  int stream_ = -1;               ///< an open descriptor, if the path stands for one
  std::filesystem::path target_;  ///< the regular file, past any links
  std::optional<std::pair<dev_t, ino_t>> identity_;  ///< unless it is new, or a device
};

}  // namespace Programs
