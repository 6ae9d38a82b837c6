#include <disjunctive/flatzinc.hh>

int main(int argc, char** argv) {
  return Disjunctive::run_flatzinc(argc, argv);
}
