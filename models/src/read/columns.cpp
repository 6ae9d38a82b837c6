#include "read/columns.hh"

#include <array>
#include <string>

#include "read/source.hh"

namespace Disjunctive {
namespace {

/// Each title stands between spaces; the first is the usual one.
struct Titles {
  std::string_view plain;
  std::string_view loose;
};

constexpr std::array<Titles, column_count> titles = {{
    {" job jobname ", " jobid jobno jobnumber order orderid orderno ordernumber "},
    {" machine machinename ", " machineid machineno machinenumber resource workcenter workcentre "},
    {" duration processingtime ", " time proctime processtime "},
    {" step stepno stepnumber sequence seq ",
     " operation op operationid operationno operationnumber position "},
    {" release releasedate releasetime ", " ready readytime earlieststart head "},
    {" delivery deliverytime ", " tail "},
    {" start starttime ", " begin "},
    {" end endtime ", " finish "},
    {" deadline ", ""},
    {" due ", ""},
    {" weight ", ""},
    {" minwait ", ""},
    {" maxwait ", ""},
    {" operator ", ""},
    {" family ", ""},
    {" openshop ", ""},
    {" from ", ""},
    {" to ", ""},
}};

}  // namespace

std::optional<ColumnMatch> match_column(std::string_view title) {
  constexpr std::size_t longest = 100;
  if (title.size() > longest) return std::nullopt;
  std::string word = " ";
  for (const char character : lower_case(title.substr(0, title.find_first_of("([")))) {
    if (std::string_view(" \t\n_-.:#*'").find(character) == std::string_view::npos) {
      word += character;
    }
  }
  word += ' ';
  for (int column = 0; column < column_count; ++column) {
    const bool loose = titles[column].loose.find(word) != std::string_view::npos;
    if (loose || titles[column].plain.find(word) != std::string_view::npos) {
      return ColumnMatch{static_cast<Column>(column), loose};
    }
  }
  return std::nullopt;
}

std::string_view title_of(Column column) {
  const std::string_view plain = titles[static_cast<int>(column)].plain;
  return plain.substr(1, plain.find(' ', 1) - 1);
}

}  // namespace Disjunctive
