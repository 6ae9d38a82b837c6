#include <disjunctive/decimal.hh>

#include <locale>

#include "support/catch.hh"

using Disjunctive::parse_decimal;

TEST_CASE("A decimal is the whole text, and fits a double") {
  CHECK(parse_decimal("-1.5") == -1.5);
  CHECK(parse_decimal(".5") == 0.5);
  CHECK(parse_decimal("2.E+3") == 2000.0);
  CHECK(parse_decimal("0.0e15") == 0.0);
  for (const char* text :
       {"", "-", ".", "+1", " 1", "1e", "1.2.3", "1-2", "0x10", "nan", "inf", "1e999", "1e-999"}) {
    CAPTURE(text);
    CHECK_FALSE(parse_decimal(text));
  }
}

TEST_CASE("A decimal means the same in every locale") {
  struct Comma : std::numpunct<char> {
    [[nodiscard]] char do_decimal_point() const override { return ','; }
  };
  const std::locale old = std::locale::global(std::locale(std::locale::classic(), new Comma));
  const auto value = parse_decimal("1.5");
  std::locale::global(old);
  CHECK(value == 1.5);
}
