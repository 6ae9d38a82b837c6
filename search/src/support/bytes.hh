#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <ranges>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

// Values as bytes, for checkpoints and for messages between processes. A type takes part if it has
// a static `fields(self)` that ties its members, if it is an optional or a sequence of such types,
// or if it is plain and has no padding.

namespace Disjunctive {

static_assert(std::endian::native == std::endian::little, "saved numbers are little-endian");

template <class Value>
concept HasFields = requires(Value value) {
  Value::fields(value);
};

template <class Value>
concept PlainBytes = std::is_floating_point_v<Value> ||
    (std::has_unique_object_representations_v<Value> && !std::is_same_v<Value, bool>);

class Packer {
 public:
  template <class... Values>
  Packer& put(const Values&... values) {
    (put_one(values), ...);
    return *this;
  }
  [[nodiscard]] std::string& bytes() { return bytes_; }

 private:
  template <class Value>
  void put_one(const Value& value) {
    if constexpr (HasFields<Value>) {
      std::apply([&](const auto&... fields) { put(fields...); }, Value::fields(value));
    } else if constexpr (std::is_same_v<Value, bool>) {
      bytes_ += value ? '\1' : '\0';
    } else if constexpr (requires { value.has_value(); }) {
      put(value.has_value());
      if (value) put(*value);
    } else if constexpr (std::ranges::range<Value>) {
      put(std::uint64_t{std::size(value)});
      for (const auto& item : value) put(item);
    } else {
      static_assert(PlainBytes<Value>);
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    }
  }

  std::string bytes_;
};

/// Throws `std::out_of_range` if the bytes end too soon.
class Unpacker {
 public:
  /// Keeps the view.
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class Value>
  [[nodiscard]] Value get() {
    Value value{};
    fill(value);
    return value;
  }

 private:
  template <class Value>
  void fill(Value& value) {
    if constexpr (HasFields<Value>) {
      std::apply([&](auto&... fields) { (fill(fields), ...); }, Value::fields(value));
    } else if constexpr (std::is_same_v<Value, bool>) {
      value = get<char>() != 0;
    } else if constexpr (requires { value.has_value(); }) {
      if (get<bool>()) fill(value.emplace());
    } else if constexpr (requires { value.resize(0); }) {
      for (auto count = get<std::uint64_t>(); count > 0; --count) {
        value.push_back(get<typename Value::value_type>());
      }
    } else {
      static_assert(PlainBytes<Value>);
      if (rest_.size() < sizeof value) throw std::out_of_range("the data end too soon");
      std::memcpy(&value, rest_.data(), sizeof value);
      rest_.remove_prefix(sizeof value);
    }
  }

  std::string_view rest_;
};

/// A CRC of 64 bits. It finds damage, and is no defence against forgery.
[[nodiscard]] std::uint64_t checksum(std::string_view bytes);

}  // namespace Disjunctive
