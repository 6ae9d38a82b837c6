#include "jobshop-verify/replay.hh"

#include <disjunctive/input_error.hh>

#include <algorithm>
#include <charconv>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>

#include "jobshop-verify/state.hh"

namespace Verify {
namespace {

void require(bool condition, const char* otherwise) {
  if (!condition) throw std::invalid_argument(otherwise);
}

/// A fact that is assumed, or else is shown to be false under the assumptions before it.
struct Step {
  Fact fact;
  bool refuted;
  bool operator==(const Step&) const = default;
};

/// What a piece of the certificate has shown about makespans up to its target.
struct NoGoods {
  Time target;
  std::vector<Step> path;

  /// Whether `later` went the same way and got at least as far, so that this one can be forgotten.
  [[nodiscard]] bool is_overtaken_by(const NoGoods& later) const {
    const auto [own, other] = std::ranges::mismatch(path, later.path);
    return target <= later.target &&
           (own == path.end() || (other != later.path.end() && *other == Step{own->fact, true}));
  }
};

/// The search that a certificate describes. `state_` is always propagated.
class Replay {
 public:
  explicit Replay(const Shop& shop) : shop_(shop) {}

  [[nodiscard]] Time lower_bound() const { return lower_bound_; }

  /// A schedule or its mirror image has this order, and the two are equally long. So from here on,
  /// only schedules with that order count. This must not be used twice.
  void break_symmetry(const Fact& order) {
    require(!state_ && !symmetry_, "\"mirror\" can come only once, before the first target");
    require(shop_.is_reversible(), "this shop is not the same backwards");
    symmetry_ = order;
  }

  /// Keeps what the last piece has shown, and goes back to the root.
  void begin_piece(Time target) {
    for (; !levels_.empty(); levels_.pop_back()) state_->restore();
    keep_no_goods();
    if (!state_ || target > target_) state_.emplace(shop_, target);
    target_ = target;
    state_->lower_target(target);
    if (target < lower_bound_) state_->fail();
    if (symmetry_) state_->impose(*symmetry_);
    open_.clear();
    for (const NoGoods& known : known_) {
      if (known.target >= target) open_.emplace_back(known.path);
    }
    settle();
  }

  void assume(const Fact& fact) {
    require(state_.has_value(), "an assumption comes before the first target");
    const std::size_t first = first_open();
    const std::size_t end = open_.size();
    levels_.push_back({path_.size(), end});
    for (std::size_t index = first; index < end; ++index) open_.push_back(open_[index]);
    state_->save();
    add_step({fact, false});
  }

  /// The last assumption leads to no schedule, so its opposite holds. Without one, the target is
  /// refuted.
  void refute() {
    require(state_ && state_->failed(), "propagation finds no contradiction here");
    if (levels_.empty()) {
      lower_bound_ = std::max(lower_bound_, target_ + 1);
      return;
    }
    const Fact fact = path_[levels_.back().step].fact;
    path_.resize(levels_.back().step);
    open_.resize(levels_.back().first_open);
    levels_.pop_back();
    state_->restore();
    add_step({fact, true});
  }

 private:
  /// An assumption: its place in `path_`, and where its part of `open_` begins.
  struct Level {
    std::size_t step;
    std::size_t first_open;
  };

  [[nodiscard]] std::size_t first_open() const {
    return levels_.empty() ? 0 : levels_.back().first_open;
  }

  void add_step(const Step& step) {
    path_.push_back(step);
    if (path_.size() + open_.size() + known_steps_ > max_entries) {
      throw std::length_error("too many steps are held");
    }
    state_->impose(step.refuted ? step.fact.opposite() : step.fact);
    settle();
  }

  void keep_no_goods() {
    while (!path_.empty() && !path_.back().refuted) path_.pop_back();
    if (path_.empty()) return;
    NoGoods latest{target_, std::move(path_)};
    path_.clear();
    std::erase_if(known_, [&](const NoGoods& known) {
      return known.target < lower_bound_ || known.is_overtaken_by(latest);
    });
    known_.push_back(std::move(latest));
    known_steps_ = 0;
    for (const NoGoods& known : known_) known_steps_ += known.path.size() + 4;
  }

  /// Propagates the shop and the no-goods until neither finds more.
  void settle() {
    for (bool changed = true; changed;) {
      state_->propagate();
      if (state_->failed()) return;
      changed = false;
      std::size_t kept = first_open();
      for (std::size_t index = kept; index < open_.size(); ++index) {
        const std::span<const Step> rest = use(open_[index], changed);
        if (!rest.empty()) open_[kept++] = rest;
      }
      open_.resize(kept);
    }
  }

  /// Draws the consequences of a path whose earlier assumptions all hold. Returns the part of it
  /// that may have more.
  std::span<const Step> use(std::span<const Step> rest, bool& changed) {
    for (; !rest.empty() && (rest[0].refuted || state_->holds(rest[0].fact));
         rest = rest.subspan(1)) {
      if (rest[0].refuted) changed |= state_->impose(rest[0].fact.opposite());
    }
    if (rest.empty() || state_->holds(rest[0].fact.opposite())) return {};
    // The next assumption is false if a fact holds that was refuted right below it.
    for (std::size_t next = 1; next < rest.size() && rest[next].refuted; ++next) {
      if (!state_->holds(rest[next].fact)) continue;
      changed |= state_->impose(rest[0].fact.opposite());
      return {};
    }
    return rest;
  }

  const Shop& shop_;
  std::optional<Fact> symmetry_;
  std::optional<State> state_;
  Time target_ = 0;
  Time lower_bound_ = 0;
  std::vector<Step> path_;
  std::vector<Level> levels_;
  std::vector<NoGoods> known_;
  std::size_t known_steps_ = 0;
  /// For the root and then for each level: what is left there of the paths in `known_`.
  std::vector<std::span<const Step>> open_;
};

/// One line: a word, and numbers that each follow one space.
class Line {
 public:
  explicit Line(std::string_view text)
      : word(text.substr(0, text.find(' '))), rest_(text.substr(word.size())) {}

  Time number() {
    constexpr Time largest = Time{1} << 40;  // so that no sum overflows
    require(rest_.starts_with(' '), "a number is missing");
    Time value = 0;
    const auto [end, error] = std::from_chars(rest_.data() + 1, rest_.data() + rest_.size(), value);
    require(error == std::errc() && value >= -largest && value <= largest, "a number is malformed");
    rest_.remove_prefix(end - rest_.data());
    return value;
  }

  Fact fact(Fact::Kind kind, const Shop& shop) {
    const auto operation = [&] {
      const Time value = number();
      require(value >= 0 && value < shop.size(), "the instance has no such operation");
      return static_cast<int>(value);
    };
    const int first = operation();
    if (kind != Fact::order) return {kind, first, number()};
    const int second = operation();
    require(shop.are_rivals(first, second), "these two operations may overlap");
    return {kind, first, second};
  }

  void end() const { require(rest_.empty(), "the line goes on too long"); }

  const std::string_view word;

 private:
  std::string_view rest_;
};

/// Carries out a line. Returns the bound, if the line claims one.
std::optional<Time> carry_out(Line line, const Shop& shop, Replay& replay) {
  std::optional<Time> claim;
  if (line.word == "x") {
    replay.refute();
  } else if (line.word == "o" || line.word == "e" || line.word == "l") {
    replay.assume(line.fact(static_cast<Fact::Kind>(line.word[0]), shop));
  } else if (line.word == "target") {
    replay.begin_piece(line.number());
  } else if (line.word == "mirror") {
    replay.break_symmetry(line.fact(Fact::order, shop));
  } else {
    require(line.word == "bound", "the line is none of a certificate");
    claim = line.number();
    replay.begin_piece(*claim - 1);
    replay.refute();
  }
  line.end();
  return claim;
}

}  // namespace

Verdict verify(const Shop& shop, std::istream& certificate) {
  char buffer[64];
  const auto next_line = [&]() -> std::optional<std::string_view> {
    if (!certificate.getline(buffer, sizeof buffer) || certificate.eof()) return std::nullopt;
    const std::string_view line(buffer, certificate.gcount() - 1);
    return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
  };
  const std::string_view title = next_line().value_or("");
  if (title != "disjunctive certificate 1") {
    throw Disjunctive::InputError(
        title.starts_with("disjunctive certificate ")
            ? "the certificate's version is not 1, the only one known here"
            : "this is no certificate");
  }
  Replay replay(shop);
  std::uint64_t line_number = 1;
  try {
    std::optional<Time> claim;
    while (!claim) {
      ++line_number;
      const std::optional<std::string_view> line = next_line();
      require(line.has_value(), certificate.eof() ? "it is cut off before its last line"
                                                  : "the line is too long, or cannot be read");
      claim = carry_out(Line(*line), shop, replay);
    }
    require(certificate.peek() == std::istream::traits_type::eof(), "something follows the bound");
    return {*claim};
  } catch (const std::logic_error& fault) {
    return {replay.lower_bound(), "line " + std::to_string(line_number) + ": " + fault.what()};
  }
}

}  // namespace Verify
