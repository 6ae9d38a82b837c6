#include <disjunctive/flatzinc.hh>

#include "free_search.hh"
#include "shop_space.hh"

#include <fstream>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>

namespace Disjunctive {
namespace FlatZinc {
namespace {

using Gecode::FlatZinc::FlatZincSpace;

void interpret(const std::string& path, Gecode::FlatZinc::FlatZincOptions& options,
               std::ostream& out, Gecode::Support::Timer& since_start) {
  // Gist and the profiler show one tree, and free search grows many.
  const bool free = options.free() &&
                    (options.mode() == Gecode::SM_SOLUTION || options.mode() == Gecode::SM_STAT);
  Gecode::Rnd random(options.seed());
  const std::unique_ptr<FlatZincSpace> space(free ? new ShopSpace(random)
                                                  : new FlatZincSpace(random));
  Gecode::FlatZinc::Printer printer;
  const FlatZincSpace* parsed =
      path == "-" ? Gecode::FlatZinc::parse(std::cin, printer, std::cerr, space.get(), random)
                  : Gecode::FlatZinc::parse(path, printer, std::cerr, space.get(), random);
  if (parsed == nullptr) throw std::runtime_error("cannot read " + path + " as FlatZinc");

  if (auto* gathered = dynamic_cast<ShopSpace*>(space.get())) {
    if (const std::optional<Shop> shop = gathered->post_shop()) {
      run_free_search(*gathered, *shop, printer, options, out, since_start);
      return;
    }
  }
  space->createBranchers(printer, space->solveAnnotations(), options, false, std::cerr);
  space->shrinkArrays(printer);
  space->run(out, printer, options, since_start);
}

struct Options : Gecode::FlatZinc::FlatZincOptions {
  using FlatZincOptions::FlatZincOptions;

  /// See `use_failure_directed_restarts`.
  void keep_no_goods_sound() {
    if (threads() != 1) _nogoods.value(false);
  }
};

void run(int argc, char** argv) {
  Gecode::Support::Timer since_start;
  since_start.start();
  Options options("fzn-disjunctive");
  options.parse(argc, argv);
  if (argc > 2) throw std::runtime_error(std::string("unexpected argument ") + argv[1]);
  if (argc < 2) throw std::runtime_error("usage: fzn-disjunctive [options] FILE (see -help)");
  options.keep_no_goods_sound();

  std::ofstream file;
  if (options.output() != nullptr) file.open(options.output());
  std::ostream& out = options.output() != nullptr ? file : std::cout;
  if (out) interpret(argv[1], options, out, since_start);
  if (!out.flush()) {
    throw std::runtime_error(std::string("cannot write to ") +
                             (options.output() != nullptr ? options.output() : "standard output"));
  }
}

}  // namespace
}  // namespace FlatZinc

int run_flatzinc(int argc, char** argv) {
  std::string message;
  try {
    register_flatzinc();
    FlatZinc::run(argc, argv);
    return 0;
  } catch (const Gecode::FlatZinc::Error& error) {
    message = error.toString();
  } catch (const Gecode::FlatZinc::AST::TypeError& error) {
    message = "type error: " + error.what();
  } catch (const std::exception& error) {
    message = error.what();
  }
  std::cerr << "fzn-disjunctive: " << message << '\n';
  return 2;
}

}  // namespace Disjunctive
