#pragma once
#include <cstdlib>
#define TUNE(name, value)                                                       \
  ([] {                                                                         \
    static const double v =                                                     \
        std::getenv("T_" #name) ? std::atof(std::getenv("T_" #name)) : (value); \
    return static_cast<float>(v);                                               \
  }())
#define TUNEI(name, value) static_cast<int>(TUNE(name, value))
