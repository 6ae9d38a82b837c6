#pragma once
#include <cstdlib>
#define KNOB(n, d) \
  const float n =  \
      std::getenv(#n) ? static_cast<float>(std::atof(std::getenv(#n))) : static_cast<float>(d)
