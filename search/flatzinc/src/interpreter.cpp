#include <disjunctive/flatzinc.hh>

#include "free_search.hh"
#include "shop_space.hh"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <fstream>
#include <iostream>
#include <iterator>
#include <memory>
#include <optional>
#include <sstream>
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

/// Whether `annotation` has one that tries a single value for each variable, and so proves nothing.
bool assigns(Gecode::FlatZinc::AST::Node* annotation) {
  namespace AST = Gecode::FlatZinc::AST;
  if (auto* list = dynamic_cast<AST::Array*>(annotation)) {
    return std::ranges::any_of(list->a, assigns);
  }
  auto* call = dynamic_cast<AST::Call*>(annotation);
  return call != nullptr && (call->id.ends_with("_assign") || assigns(call->args));
}

std::string read_text(const std::string& path) {
  std::ifstream file;
  if (path != "-") {
    file.open(path, std::ios::binary);
    file.peek();  // a folder opens, and only then fails
  }
  std::istream& in = path == "-" ? std::cin : file;
  if (!in) throw std::runtime_error("cannot read " + path);
  return {std::istreambuf_iterator<char>(in), {}};
}

Findings parse(const std::string& path, ShopSpace& space, Gecode::FlatZinc::Printer& printer,
               Gecode::Rnd& random) {
  const std::string text = read_text(path);
  std::istringstream in(text);
  if (Gecode::FlatZinc::parse(in, printer, std::cerr, &space, random) == nullptr) {
    throw std::runtime_error("cannot read " + path + " as FlatZinc");
  }
  return space.post_shop(text, printer);
}

void interpret(const std::string& path, Options& options, std::ostream& out,
               Gecode::Support::Timer& since_start) {
  Gecode::Rnd random(options.seed());
  const auto space = std::make_unique<ShopSpace>(random);
  Gecode::FlatZinc::Printer printer;
  const Findings findings = parse(path, *space, printer, random);
  if (options.mode() == Gecode::SM_STAT && !findings.statistics.empty()) {
    for (const auto& [name, value] : findings.statistics) print_statistic(out, name, value);
    out << "%%%mzn-stat-end\n";
  }
  if (options.free() && !findings.has_shop && !space->failed()) {
    std::cerr << "% -f found no shop in this model, and follows the model's own search\n";
  }

  std::optional<TerminateAsInterrupt> signals;
  if (options.interrupt()) signals.emplace();
  Gecode::FlatZinc::AST::Array* const annotation = space->solveAnnotations();
  avoid_midpoint_overflow(*space, annotation);
  const bool annotated = annotation != nullptr && !annotation->a.empty();
  const bool free = options.free() || (!annotated && options.restart() == Gecode::RM_NONE);
  // Gist and the profiler show one tree, and free search grows many.
  if (findings.has_shop && free &&
      (options.mode() == Gecode::SM_SOLUTION || options.mode() == Gecode::SM_STAT)) {
    run_free_search(*space, findings, annotated && !assigns(annotation) ? annotation : nullptr,
                    printer, options, out, since_start);
    return;
  }
  space->createBranchers(printer, annotation, options, false, std::cerr);
  space->shrinkArrays(printer);
  space->run(out, printer, options, since_start);
}

void run(int argc, char** argv) {
  Gecode::Support::Timer since_start;
  since_start.start();
  Options options;
  options.parse(argc, argv);
  if (argc > 2) throw std::runtime_error(std::string("unexpected argument ") + argv[1]);
  if (argc < 2) throw std::runtime_error("usage: fzn-disjunctive [options] FILE (see -help)");
  if (!(options.annotation_share() >= 0 && options.annotation_share() < 1)) {
    throw std::runtime_error("-annotation-share must be at least 0 and less than 1");
  }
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
