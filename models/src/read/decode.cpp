#include "read/decode.hh"

#include "text/unicode.hh"

namespace Disjunctive {
namespace {

using namespace std::string_view_literals;

/// Collects characters, and evens out what editors and spreadsheets do differently.
class CleanText {
 public:
  explicit CleanText(std::size_t expected) { text_.reserve(expected); }

  void add(char32_t character) {
    const bool second_of_pair = after_return_ && character == '\n';
    after_return_ = character == '\r';
    switch (character) {
      case 0:
        throw InputError("not a text file: it holds zero bytes");
      case 0x1A:    // the end-of-file mark of DOS
      case 0x200B:  // zero-width space
      case 0xFEFF:  // byte-order mark
        return;
      case '\f':
      case 0xA0:    // no-break space
      case 0x202F:  // narrow no-break space
      case 0x3000:  // ideographic space
        text_ += ' ';
        break;
      case '\r':
      case '\n':
        if (!second_of_pair) text_ += '\n';
        break;
      default:
        append_utf8(text_, character);
    }
    if (text_.size() > max_file_bytes) throw InputError(file_too_large());
  }

  std::string take() { return std::move(text_); }

 private:
  std::string text_;
  bool after_return_ = false;
};

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u16string_view from_0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 0x20);
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/// Falls back byte by byte, so that a name means the same in rows pasted from both encodings.
Decoded decode_narrow(std::string_view bytes) {
  CleanText text(bytes.size());
  bool guessed = false;
  while (!bytes.empty()) {
    const CodePoint point = first_code_point(bytes);
    text.add(point.valid ? point.value : from_windows_1252(bytes.front()));
    guessed = guessed || !point.valid;
    bytes.remove_prefix(point.bytes);
  }
  return {text.take(), guessed};
}

Decoded decode_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto take_unit = [&] {
    if (bytes.size() < width) throw InputError("the file is cut off inside a character");
    char32_t unit = 0;
    for (std::size_t byte = 0; byte < width; ++byte) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? byte : width - 1 - byte]);
    }
    bytes.remove_prefix(width);
    return unit;
  };
  CleanText text(bytes.size() / width);
  while (!bytes.empty()) {
    char32_t character = take_unit();
    if (character >> 10 == 0xD800 >> 10) {
      const char32_t low = take_unit();
      if (low >> 10 == 0xDC00 >> 10)
        character = 0x10000 + ((character & 0x3FF) << 10) + (low & 0x3FF);
    }
    if (character >> 11 == 0xD800 >> 11 || character > 0x10FFFF) {
      throw InputError("not a text file: it starts as UTF-" + std::to_string(8 * width) +
                       ", but holds an invalid character");
    }
    text.add(character);
  }
  return {text.take()};
}

}  // namespace

Decoded decode(std::string_view bytes) {
  if (bytes.size() > max_file_bytes) throw InputError(file_too_large());
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(
        "an old .xls workbook, one with a password, or an archive; save the sheet as CSV, or as "
        ".xlsx without a password");
  }
  if (bytes.starts_with("\x1F\x8B")) throw InputError("a compressed file; unpack it first");
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return decode_wide(bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return decode_wide(bytes, 4, true);
  if (bytes.starts_with("\xFF\xFE")) return decode_wide(bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF")) return decode_wide(bytes, 2, true);
  // UTF-16 without a mark: one byte of a Latin character is zero.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return decode_wide(bytes, 2, bytes[0] == 0);
  }
  return decode_narrow(bytes);
}

std::string file_too_large() {
  return "the file is too large: the limit is " + std::to_string(max_file_bytes / 1'000'000) +
         " MB";
}

}  // namespace Disjunctive
