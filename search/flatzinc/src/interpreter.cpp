#include <disjunctive/flatzinc.hh>

#include "free_search.hh"
#include "shop_space.hh"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <fstream>
#include <iostream>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace Disjunctive {
namespace FlatZinc {
namespace {

using Gecode::FlatZinc::FlatZincSpace;

/// While it lives, SIGTERM acts as SIGINT, on which both searches stop and print their best
/// solution. Only the first counts, since `timeout` sends two and a second SIGINT would kill.
class TerminateAsInterrupt {
 public:
  TerminateAsInterrupt()
      : on_interrupt_(std::signal(SIGINT, SIG_DFL)), on_terminate_(std::signal(SIGTERM, forward)) {
    forwarded_ = false;
  }
  TerminateAsInterrupt(const TerminateAsInterrupt&) = delete;
  TerminateAsInterrupt& operator=(const TerminateAsInterrupt&) = delete;
  ~TerminateAsInterrupt() {
    std::signal(SIGINT, on_interrupt_);
    if (!forwarded_) std::signal(SIGTERM, on_terminate_);
  }

 private:
  static void forward(int /*signal*/) {
    if (!forwarded_.exchange(true)) std::raise(SIGINT);
  }

  static inline std::atomic<bool> forwarded_ = false;
  void (*on_interrupt_)(int);
  void (*on_terminate_)(int);
};

/// Gecode's midpoint of a domain overflows beyond half of its range, and the search then never
/// ends. Makes such a search, anywhere in `annotation`, take the least or greatest value instead.
void avoid_midpoint_overflow(FlatZincSpace& space, Gecode::FlatZinc::AST::Node* annotation) {
  namespace AST = Gecode::FlatZinc::AST;
  if (auto* list = dynamic_cast<AST::Array*>(annotation)) {
    for (AST::Node* item : list->a) avoid_midpoint_overflow(space, item);
  }
  auto* call = dynamic_cast<AST::Call*>(annotation);
  if (call == nullptr) return;
  avoid_midpoint_overflow(space, call->args);
  if (call->id != "int_search" || !call->args->isArray()) return;
  const std::vector<AST::Node*>& arguments = call->args->getArray()->a;
  auto* choice = arguments.size() > 2 ? dynamic_cast<AST::Atom*>(arguments[2]) : nullptr;
  if (choice == nullptr) return;
  const std::string& id = choice->id;
  const bool upwards = id == "indomain_split" || id == "indomain_interval" ||
                       id == "indomain_median" || id == "indomain_middle";
  if (!upwards && id != "indomain_reverse_split") return;

  const auto overflows = [&] {
    return std::ranges::any_of(arguments[0]->getArray()->a, [&](AST::Node* term) {
      constexpr int half = Gecode::Int::Limits::max / 2;
      if (!term->isIntVar()) return false;
      const Gecode::IntVar& variable = space.iv[term->getIntVar()];
      return variable.max() > half || variable.min() < -half;
    });
  };
  // Propagation often finds the bounds that the model left out.
  if (overflows() && space.status() != Gecode::SS_FAILED && overflows()) {
    choice->id = upwards ? "indomain_min" : "indomain_max";
  }
}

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

  std::optional<TerminateAsInterrupt> signals;
  if (options.interrupt()) signals.emplace();
  if (auto* gathered = dynamic_cast<ShopSpace*>(space.get())) {
    if (const std::optional<Shop> shop = gathered->post_shop()) {
      run_free_search(*gathered, *shop, printer, options, out, since_start);
      return;
    }
  }
  avoid_midpoint_overflow(*space, space->solveAnnotations());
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
