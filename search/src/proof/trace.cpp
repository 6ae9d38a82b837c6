#include "proof/trace.hh"

#include <charconv>
#include <stdexcept>

namespace Disjunctive {
namespace {

constexpr std::size_t piece_bytes = 1 << 20;

}  // namespace

void append_assumption(std::string& text, const Condition& condition) {
  if (condition.kind == Condition::Kind::runs || condition.kind == Condition::Kind::skips) {
    throw std::logic_error("a certificate has no choices of machine");
  }
  text += condition.kind == Condition::Kind::before    ? 'o'
          : condition.kind == Condition::Kind::at_most ? 'e'
                                                       : 'l';
  for (const int number : {condition.task, condition.operand}) {
    char digits[12] = {' '};
    text.append(digits, std::to_chars(digits + 1, std::end(digits), number).ptr);
  }
  text += '\n';
}

void Trace::begin(const CertificateSink& sink, Time target) {
  flush();
  sink_ = sink ? &sink : nullptr;
  target_ = target;
}

void Trace::write(std::span<const Step> path) {
  if (piece_.empty()) piece_ = "target " + std::to_string(target_) + '\n';
  if (written_steps_ >= path.size()) piece_ += "x\n";
  for (const Step& step : path.subspan(std::min(written_steps_, path.size()))) {
    append_assumption(piece_, step.condition);
    if (step.refuted) piece_ += "x\n";
  }
  written_steps_ = path.size();
  if (piece_.size() >= piece_bytes) flush();
}

void Trace::flush() {
  written_steps_ = 0;
  if (!piece_.empty()) (*sink_)(piece_);
  piece_.clear();
}

}  // namespace Disjunctive
