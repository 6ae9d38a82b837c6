#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace Disjunctive::Testing {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

inline std::uint32_t checksum(std::string_view bytes) {
  std::array<std::uint32_t, 256> table = {};
  for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = byte;
    for (int bit = 0; bit < 8; ++bit)
      table[byte] = (table[byte] >> 1) ^ (table[byte] % 2 * 0xEDB88320);
  }
  std::uint32_t sum = ~0U;
  for (const char byte : bytes)
    sum = table[(sum ^ static_cast<unsigned char>(byte)) & 0xFF] ^ (sum >> 8);
  return ~sum;
}

/// A zip archive of these files, not compressed. Each claims to unpack to `stated_size` if given.
inline std::string zipped(const NamedTexts& files, std::size_t stated_size = 0) {
  const auto field = [](std::size_t value, int size) {
    std::string bytes;
    for (; size > 0; --size, value >>= 8U) bytes += static_cast<char>(value & 0xFF);
    return bytes;
  };
  std::string archive;
  std::string directory;
  for (const auto& [name, content] : files) {
    const std::string header =
        field(20, 10) + field(checksum(content), 4) + field(content.size(), 4) +
        field(stated_size > 0 ? stated_size : content.size(), 4) + field(name.size(), 4);
    directory.append("PK\1\2").append(field(20, 2)).append(header).append(field(0, 10));
    directory.append(field(archive.size(), 4)).append(name);
    archive.append("PK\3\4").append(header).append(name).append(content);
  }
  const std::string end = field(0, 4) + field(files.size(), 2) + field(files.size(), 2) +
                          field(directory.size(), 4) + field(archive.size(), 6);
  return archive.append(directory).append("PK\5\6").append(end);
}

/// The files of a workbook, from each sheet's name and the XML within it, and the XML of the shared
/// strings. Style 1 is a date with a time, 2 is [h]:mm, and 3 a number with the letter h after it.
inline NamedTexts workbook_files(const NamedTexts& sheets, const std::string& strings = "",
                                 const std::string& properties = "") {
  NamedTexts files = {
      {"xl/strings.xml", "<sst>" + strings + "</sst>"},
      {"xl/styles.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/>
      <numFmt numFmtId="165" formatCode="0.0 &quot;h&quot;"/></numFmts><cellXfs><xf numFmtId="0"/>
      <xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>)"}};
  std::string book = "<workbook><workbookPr " + properties + "/>";
  std::string links = R"(<Relationships><Relationship Type="x/sharedStrings" Target="strings.xml"/>
      <Relationship Type="x/styles" Target="styles.xml"/>)";
  for (const auto& [name, content] : sheets) {
    const std::string id = std::to_string(files.size());
    book.append("<sheet name='").append(name).append("' r:id='").append(id).append("'/>");
    links.append("<Relationship Id='").append(id).append("' Target='").append(id).append(".xml'/>");
    files.emplace_back("xl/" + id + ".xml", "<worksheet>" + content + "</worksheet>");
  }
  files.emplace_back("xl/workbook.xml", book + "</workbook>");
  files.emplace_back("xl/_rels/workbook.xml.rels", links + "</Relationships>");
  return files;
}

/// A sheet's XML for lines of cells between commas. A cell that starts with `<` is XML already.
inline std::string sheet_of(std::string_view lines) {
  std::string xml;
  for (bool first = true; !lines.empty();) {
    const std::size_t end = lines.find_first_of(",\n");
    const std::string_view cell = lines.substr(0, end);
    xml += first ? "<row>" : "";
    if (cell.starts_with('<')) {
      xml += cell;
    } else if (cell.find_first_not_of("0123456789.") == cell.npos) {
      xml.append("<c><v>").append(cell).append("</v></c>");
    } else {
      xml.append("<c t='inlineStr'><is><t>").append(cell).append("</t></is></c>");
    }
    first = lines[end] == '\n';
    xml += first ? "</row>" : "";
    lines.remove_prefix(end + 1);
  }
  return xml;
}

}  // namespace Disjunctive::Testing
