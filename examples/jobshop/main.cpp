#include "program.hh"

int main(int argc, char** argv) {
  return Jobshop::run_command_line({argv + 1, argv + argc});
}
