#pragma once

namespace Disjunctive {

/// The part of Clp's C interface that we use. Clp is loaded on first use instead of linked: it
/// brings in LAPACK and a Fortran runtime, which would add 5 ms to the start of every program.
struct Clp {
  /// Throws `std::runtime_error` if the build has no Clp, or it cannot be loaded.
  [[nodiscard]] static const Clp& get();

  void* (*new_model)() = nullptr;
  void (*delete_model)(void*) = nullptr;
  void (*set_log_level)(void*, int) = nullptr;
  void (*set_scaling)(void*, int) = nullptr;
  void (*set_perturbation)(void*, int) = nullptr;
  void (*set_maximum_iterations)(void*, int) = nullptr;
  void (*load_problem)(void*, int, int, const int*, const int*, const double*, const double*,
                       const double*, const double*, const double*, const double*) = nullptr;
  void (*add_rows)(void*, int, const double*, const double*, const int*, const int*,
                   const double*) = nullptr;
  void (*delete_rows)(void*, int, const int*) = nullptr;
  int (*dual)(void*, int) = nullptr;
  const double* (*column_values)(void*) = nullptr;
  const double* (*row_values)(void*) = nullptr;
  const double* (*row_prices)(void*) = nullptr;
};

}  // namespace Disjunctive
