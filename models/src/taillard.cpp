#include <disjunctive/taillard.hh>

#include <disjunctive/check.hh>

#include <algorithm>
#include <array>
#include <cstdint>

namespace Disjunctive {
namespace {

constexpr std::int64_t modulus = 2'147'483'647;

/// Taillard's uniform numbers: Lehmer's generator, scaled to `low` to `high`.
int draw(int& seed, int low, int high) {
  seed = static_cast<int>(seed * std::int64_t{16807} % modulus);
  return low + static_cast<int>(std::int64_t{seed} * (high - low + 1) / modulus);
}

/// Jobs and machines of each ten benchmarks.
constexpr std::array<std::array<int, 2>, 8> sizes = {
    {{15, 15}, {20, 15}, {20, 20}, {30, 15}, {30, 20}, {50, 15}, {50, 20}, {100, 20}}};

/// The time seed and the machine seed of each benchmark.
constexpr std::array<std::array<int, 2>, 80> seeds = {{
    {840612802, 398197754},   {1314640371, 386720536},  {1227221349, 316176388},
    {342269428, 1806358582},  {1603221416, 1501949241}, {1357584978, 1734077082},
    {44531661, 1374316395},   {302545136, 2092186050},  {1153780144, 1393392374},
    {73896786, 1544979948},   {533484900, 317419073},   {1894307698, 1474268163},
    {874340513, 509669280},   {1124986343, 1209573668}, {1463788335, 529048107},
    {1056908795, 25321885},   {195672285, 1717580117},  {961965583, 1353003786},
    {1610169733, 1734469503}, {532794656, 998486810},   {1035939303, 773961798},
    {5997802, 1872541150},    {1357503601, 722225039},  {806159563, 1166962073},
    {1902815253, 1879990068}, {1503184031, 1850351876}, {1032645967, 99711329},
    {229894219, 1158117804},  {823349822, 108033225},   {1297900341, 489486403},
    {98640593, 1981283465},   {1839268120, 248890888},  {573875290, 2081512253},
    {1670898570, 788294565},  {1118914567, 1074349202}, {178750207, 294279708},
    {1549372605, 596993084},  {798174738, 151685779},   {553410952, 1329272528},
    {1661531649, 1173386294}, {1841414609, 1357882888}, {2116959593, 1546338557},
    {796392706, 1230864158},  {532496463, 254174057},   {2020525633, 978943053},
    {524444252, 185526083},   {1569394691, 487269855},  {1460267840, 1631446539},
    {198324822, 1937476577},  {38071822, 1541985579},   {17271, 718939},
    {660481279, 449650254},   {352229765, 949737911},   {1197518780, 166840558},
    {1376020303, 483922052},  {2106639239, 955932362},  {1765352082, 1209982549},
    {1105092880, 1349003108}, {907248070, 919544535},   {2011630757, 1845447001},
    {8493988, 2738939},       {1991925010, 709517751},  {342093237, 786960785},
    {1634043183, 973178279},  {341706507, 286513148},   {320167954, 1411193018},
    {1089696753, 298068750},  {433032965, 1589656152},  {615974477, 331205412},
    {236150141, 592292984},   {302034063, 1203569070},  {1437643198, 1692025209},
    {1792475497, 1039908559}, {1647273132, 1012841433}, {696480901, 1689682358},
    {1785569423, 1092647459}, {117806902, 739059626},   {1639154709, 1319962509},
    {2007423389, 749368241},  {682761130, 262763021},
}};

}  // namespace

Instance taillard(int jobs, int machines, int time_seed, int machine_seed) {
  if (jobs < 1 || machines < 1 || jobs > max_operations / machines) {
    throw InputError("Taillard's generator needs 1 to " + std::to_string(max_operations) +
                     " operations");
  }
  if (std::min(time_seed, machine_seed) < 1 || std::max(time_seed, machine_seed) >= modulus) {
    throw InputError("Taillard's generator needs seeds from 1 to " + std::to_string(modulus - 1));
  }
  Instance instance{.machine_count = machines, .jobs = std::vector<Job>(jobs)};
  for (Job& job : instance.jobs) {
    std::vector<Operation>& route = job.operations;
    route.reserve(machines);
    for (int step = 0; step < machines; ++step) route.push_back({step, draw(time_seed, 1, 99)});
    for (int step = 0; step < machines; ++step) {
      std::swap(route[step].machine, route[draw(machine_seed, step, machines - 1)].machine);
    }
  }
  return instance;
}

std::optional<Instance> taillard(std::string_view name) {
  if (name.size() != 4 || !name.starts_with("ta") ||
      name.find_first_not_of("0123456789", 2) != name.npos) {
    return std::nullopt;
  }
  const int index = (name[2] - '0') * 10 + (name[3] - '0') - 1;
  if (index < 0 || index >= std::ssize(seeds)) return std::nullopt;
  const auto [jobs, machines] = sizes[index / 10];
  Instance instance = taillard(jobs, machines, seeds[index][0], seeds[index][1]);
  instance.name = name;
  return instance;
}

}  // namespace Disjunctive
