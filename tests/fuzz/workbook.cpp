#include "../support/workbook.hh"

#include "round_trip.hh"

namespace {

using namespace Disjunctive;

/// Random bytes would not get past an archive's checksums, so the input is what goes inside: sheets
/// between form feeds, each a name on one line and then XML, or lines of cells.
std::string as_workbook(std::string_view bytes) {
  Testing::NamedTexts sheets;
  while (!bytes.empty()) {
    const std::string part = std::string(bytes.substr(0, bytes.find('\f'))) + "\n\n";
    const std::string content = part.substr(part.find('\n') + 1);
    sheets.emplace_back(part.substr(0, part.find('\n')),
                        content.starts_with("<row") ? content : Testing::sheet_of(content));
    bytes.remove_prefix(std::min(bytes.size(), part.size() - 1));
  }
  return Testing::zipped(
      Testing::workbook_files(sheets, "<si><t>Saw</t></si><si><r><t>job</t></r></si>"));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return Testing::fuzz_reader(data, size, [](std::string_view bytes) {
    return Testing::parse_with_some_options(
        bytes.starts_with("PK") ? std::string(bytes) : as_workbook(bytes), bytes.size(),
        Format::xlsx);
  });
}
