#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/read.hh>
#include <disjunctive/schedule.hh>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

namespace Disjunctive::Testing {

/// Writes a valid schedule in every format, and aborts unless JSON and CSV read back the same.
void round_trip(const Instance& instance, const Schedule& schedule);

/// Gives the bytes to `read`, which may throw `InputError` and nothing else. If it returns an
/// instance, a list schedule of a plain one must pass `check` and `round_trip`. With more features,
/// a schedule that runs one operation at a time must pass `round_trip` if it is valid.
int fuzz_reader(const std::uint8_t* data, std::size_t size,
                const std::function<Instance(std::string_view)>& read);

/// Reads the bytes in `format`, or for some values of `variant` with other options.
Instance parse_with_some_options(std::string_view bytes, std::size_t variant, Format format);

}  // namespace Disjunctive::Testing
