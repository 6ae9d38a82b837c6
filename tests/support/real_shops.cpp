#include "support/real_shops.hh"

#include <algorithm>
#include <string>

#include "support/setups.hh"

namespace Disjunctive::Testing {
namespace {

class RealShopMaker {
 public:
  RealShopMaker(Draw& draw, int max_operations)
      : draw_(draw),
        size_(draw.between(draw.one_in(8) ? 1 : (max_operations + 1) / 2, max_operations)),
        longest_(draw.one_in(12)   ? static_cast<int>(max_time / (10 * max_operations + 20))
                 : draw.one_in(10) ? 5000
                 : draw.one_in(3)  ? 3
                                   : 12),
        span_(longest_ * (size_ + 1) / 2),
        feature_odds_(draw.between(2, 5)) {}

  Instance make() {
    add_jobs();
    if (feature()) add_choices();
    if (feature()) add_setups();
    if (feature()) add_operators();
    if (feature()) add_downtime();
    if (feature()) add_precedences();
    if (!shop_.open_shop) add_waits();
    add_start_limits();
    add_dates();
    for (Job& job : shop_.jobs) {
      const auto is_default = [](const OperationDetails& any) { return any == OperationDetails{}; };
      if (std::all_of(job.details.begin(), job.details.end(), is_default)) job.details.clear();
    }
    return shop_;
  }

 private:
  bool feature() { return draw_.one_in(feature_odds_); }
  int length() { return draw_.between(1, longest_); }
  int gap() { return draw_.between(0, longest_); }
  int machine() { return draw_.between(0, shop_.machine_count - 1); }
  Operation& operation(OperationId id) { return shop_.jobs[id.job].operations[id.step]; }
  OperationDetails& details(OperationId id) { return shop_.jobs[id.job].details[id.step]; }

  std::vector<std::string> names(const std::string& stem, int most) {
    std::vector<std::string> result(draw_.between(1, most));
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = stem + std::to_string(i);
    return result;
  }

  void add_jobs() {
    shop_.machine_count = draw_.one_in(10) ? 1 : draw_.between(2, 3 + size_ / 7);
    shop_.open_shop = draw_.one_in(6);
    const bool zeros = feature();
    for (int left = size_; left > 0;) {
      const int steps = draw_.one_in(25) ? 0 : std::min(left, draw_.between(1, 4));
      const int number = static_cast<int>(shop_.jobs.size());
      Job& job = shop_.jobs.emplace_back();
      job.details.resize(steps);
      for (int step = 0; step < steps; ++step, --left) {
        job.operations.push_back({machine(), zeros && draw_.one_in(4) ? 0 : length()});
        ids_.push_back({number, step});
      }
    }
  }

  void add_choices() {
    for (const OperationId id : ids_) {
      if (operation(id).duration == 0 || draw_.one_in(3)) continue;
      const int first = machine();
      for (int i = 0; i < shop_.machine_count; ++i) {
        const int other = (first + i) % shop_.machine_count;
        if (other == operation(id).machine || draw_.one_in(2)) continue;
        details(id).alternatives.push_back(
            {other, draw_.one_in(4) ? operation(id).duration : length()});
      }
    }
  }

  void add_setups() {
    shop_.family_names = names("family ", 4);
    const int families = static_cast<int>(shop_.family_names.size());
    for (const OperationId id : ids_) {
      if (!draw_.one_in(6)) details(id).family = draw_.between(0, families - 1);
    }
    const bool common = !draw_.one_in(5);
    if (common) add_random_setups(draw_, Setup::everywhere, families, 2 * longest_, shop_.setups);
    for (int own = 0; own < shop_.machine_count; ++own) {
      if (common ? !draw_.one_in(4) : draw_.one_in(4)) continue;
      add_random_setups(draw_, own, families, 2 * longest_, shop_.setups);
    }
  }

  void add_operators() {
    shop_.operator_names = names("operator ", 2);
    const int last = static_cast<int>(shop_.operator_names.size()) - 1;
    for (const OperationId id : ids_) {
      if (!draw_.one_in(3)) details(id).operator_index = draw_.between(0, last);
    }
  }

  void add_downtime() {
    for (int count = draw_.between(1, 4); count > 0; --count) {
      const int start = draw_.between(0, span_);
      shop_.downtime.push_back({machine(), start, start + length()});
    }
  }

  /// They follow one random interleaving of the jobs, and so form no cycle.
  void add_precedences() {
    std::vector<OperationId> order = ids_;
    for (int i = 1; i < size_; ++i) std::swap(order[i], order[draw_.between(0, i)]);
    if (!shop_.open_shop) {
      std::vector<int> next_step(shop_.jobs.size());
      for (OperationId& id : order) id.step = next_step[id.job]++;
    }
    for (int count = size_ > 1 ? draw_.between(1, 3) : 0; count > 0; --count) {
      const int first = draw_.between(0, size_ - 2);
      shop_.precedences.push_back(
          {order[first], order[draw_.between(first + 1, size_ - 1)], draw_.one_in(3) ? 0 : gap()});
    }
  }

  void add_waits() {
    const bool least = feature();
    const bool most = feature();
    for (const OperationId id : ids_) {
      if (id.step == 0) continue;
      if (least && draw_.one_in(2)) details(id).min_wait = gap();
      if (most && !draw_.one_in(3)) {
        details(id).max_wait = details(id).min_wait + (draw_.one_in(2) ? 0 : gap());
      }
    }
  }

  void add_start_limits() {
    const bool earliest = feature();
    const bool latest = feature();
    for (const OperationId id : ids_) {
      OperationDetails& limits = details(id);
      if (earliest && draw_.one_in(3)) limits.earliest_start = draw_.between(0, span_);
      if (latest && draw_.one_in(4)) {
        const int slack = draw_.one_in(8) ? 0 : id.step * longest_ + draw_.between(0, 2 * span_);
        limits.latest_start = limits.earliest_start + slack;
      }
    }
  }

  void add_dates() {
    const bool releases = feature();
    const bool deliveries = feature();
    const bool deadlines = feature();
    const bool due_dates = !draw_.one_in(4);
    const bool weights = draw_.one_in(2);
    for (Job& job : shop_.jobs) {
      if (releases) job.release = gap();
      if (deliveries) job.delivery = gap();
      int alone = job.release + job.delivery;
      for (const Operation& step : job.operations) alone += step.duration;
      if (deadlines && draw_.one_in(2)) job.deadline = alone + draw_.between(0, 2 * span_);
      if (due_dates && !draw_.one_in(5)) job.due = draw_.between(alone / 2, alone + span_ / 2);
      if (weights) job.weight = draw_.between(0, draw_.one_in(20) ? 1000 : 4);
    }
  }

  Draw& draw_;
  int size_;
  int longest_;  ///< of a duration
  int span_;     ///< about the length of a schedule
  int feature_odds_;
  Instance shop_;
  std::vector<OperationId> ids_;
};

}  // namespace

Instance random_real_shop(Draw& draw, int max_operations) {
  return RealShopMaker(draw, max_operations).make();
}

bool has_due_date(const Instance& instance) {
  return std::any_of(instance.jobs.begin(), instance.jobs.end(),
                     [](const Job& job) { return job.due && !job.operations.empty(); });
}

}  // namespace Disjunctive::Testing
