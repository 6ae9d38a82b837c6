#include "one_machine/vector_dispatch.hh"

#include <disjunctive/one_machine/vector_kernel.hh>

#include <cstdint>
#include <stdexcept>

namespace Disjunctive::OneMachine {
namespace {

std::int64_t processor_targets() {
#if HWY_ARCH_X86 && HWY_MAJOR == 1 && HWY_MINOR == 0 && defined(__GNUC__)
  __builtin_cpu_init();
  const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") &&
                    __builtin_cpu_supports("aes");
  const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool avx3 = avx2 && __builtin_cpu_supports("avx512vl") &&
                    __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  return HWY_STATIC_TARGET | HWY_SCALAR | HWY_EMU128 | (sse4 ? HWY_SSE4 : 0) |
         (avx2 ? HWY_AVX2 : 0) | (avx3 ? HWY_AVX3 : 0);
#else
  return hwy::SupportedTargets();
#endif
}

/// Those that this build has too, best first.
std::vector<std::int64_t> usable_targets() {
  std::vector<std::int64_t> targets;
  for (std::int64_t rest = processor_targets() & HWY_TARGETS; rest != 0; rest &= rest - 1) {
    targets.push_back(rest & -rest);
  }
  return targets;
}

std::size_t place_of(std::int64_t targets) {
  hwy::ChosenTarget chosen;
  chosen.Update(targets);
  return chosen.GetIndex();
}

std::size_t& place_in_use() {
  static std::size_t place = place_of(processor_targets());
  return place;
}

}  // namespace

std::size_t vector_target_place() {
  return place_in_use();
}

std::vector<std::string> vector_targets() {
  std::vector<std::string> names;
  for (const std::int64_t target : usable_targets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_vector_target(const std::string& name) {
  for (const std::int64_t target : usable_targets()) {
    if (name != hwy::TargetName(target)) continue;
    place_in_use() = place_of(target);
    return;
  }
  throw std::invalid_argument("this build or processor has no vector target '" + name + "'");
}

}  // namespace Disjunctive::OneMachine
