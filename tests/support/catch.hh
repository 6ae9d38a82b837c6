#pragma once

// Catch2 2.13 or 3, with the names of 2.13. Tests include this, and none of Catch2's own headers.

#if DISJUNCTIVE_CATCH_MAJOR >= 3

#include <catch2/catch_approx.hpp>
#include <catch2/catch_template_test_macros.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators_all.hpp>
#include <catch2/matchers/catch_matchers_string.hpp>
#include <catch2/matchers/catch_matchers_vector.hpp>
#include <string>

namespace Catch {

using Matchers::EndsWith;
using Matchers::Equals;
using Matchers::Matches;
using Matchers::StartsWith;
using Matchers::UnorderedEquals;
using Matchers::VectorContains;

inline auto Contains(const std::string& part) {  // NOLINT(readability-identifier-naming)
  return Matchers::ContainsSubstring(part);
}

}  // namespace Catch

using Catch::Approx;

#else

#include <catch2/catch.hpp>

#endif
