#pragma once

#include <disjunctive/read.hh>

#include <string>
#include <string_view>

namespace Disjunctive {

struct Decoded {
  std::string text;
  bool guessed = false;  ///< that some bytes are Windows-1252
};

/// A text file's content as UTF-8, with `\n` line ends, plain spaces and no invisible marks. Takes
/// UTF-8, UTF-16 and UTF-32; any byte that is none of them is Windows-1252. Throws `InputError` for
/// a file that is not text, or is past `max_file_bytes` before or after.
[[nodiscard]] Decoded decode(std::string_view bytes);

[[nodiscard]] std::string file_too_large();

}  // namespace Disjunctive
