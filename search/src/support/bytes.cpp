#include "support/bytes.hh"

#include <boost/crc.hpp>

namespace Disjunctive {

std::uint64_t checksum(std::string_view bytes) {
  constexpr std::uint64_t ecma_182 = 0x42F0E1EBA9EA3693;
  boost::crc_optimal<64, ecma_182, ~std::uint64_t{0}, ~std::uint64_t{0}, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

}  // namespace Disjunctive
