"""Small random shops as MiniZinc models, in each way of writing them that we recognise.

Task i starts at s[i] on machine m[i], where 0 means absent, and lasts d[i]. Every model also has
`last`, which is mostly the makespan, and a weighted sum `cost`.
"""
import itertools

HORIZON = 6


class Shop:
    def __init__(self, random, choices=False, optional=False, variable=False, setups=False):
        self.random = random
        self.tasks = range(1, (3 if choices or optional or variable else 4) + 1)
        self.machines = {i: [1] if self.chance(0.8) else [2] for i in self.tasks}
        for i in self.tasks:
            if choices and self.chance(0.85):
                self.machines[i] = random.choice([[1, 2], [1, 2], [1, 2], [1, 3], [1, 2, 3]])
            if optional and self.chance(0.7):
                self.machines[i] = [0, *self.machines[i]]
        self.times = {i: [self.time() for _ in range(4)] if choices else [self.time()] * 4
                      for i in self.tasks}
        self.variable = {i for i in self.tasks if variable and self.chance(0.7)}
        self.setups = {pair: random.choice([0, 0, 1, 1, 2, 4]) if setups else 0
                       for pair in itertools.permutations(self.tasks, 2)}
        self.pairs = [(i, j) for i, j in itertools.combinations(self.tasks, 2)
                      if self.shared(i, j) and self.chance(0.95)]

    def chance(self, probability):
        return self.random.random() < probability

    def time(self):
        return self.random.choice([1, 1, 2, 2, 3]) if self.chance(0.93) else 0

    def shared(self, i, j):
        return sorted({*self.machines[i]} & {*self.machines[j]} - {0})

    def on(self, machine):
        return [i for i in self.tasks if machine in self.machines[i]]

    def used(self):
        return [machine for machine in (1, 2, 3) if self.on(machine)]

    def before(self, i, j, machine=None):
        length = f"d{i}" if machine is None else self.times[i][machine]
        return f"s{i} + {length} + {self.setups[i, j]} <= s{j}"

    def either(self, i, j, machine=None):
        return f"({self.before(i, j, machine)} \\/ {self.before(j, i, machine)})"

    def declarations(self):
        for i in self.tasks:
            machines, times = self.machines[i], self.times[i]
            release = -1 if self.chance(0.08) else self.random.choice([0, 0, 0, 1, 2])
            yield f"var {release}..{min(release + 4, HORIZON - 1)}: s{i} :: add_to_output;"
            yield f"var {set(machines)}: m{i} :: add_to_output;"
            if i in self.variable:
                yield f"var {times[1]}..{times[1] + 1}: d{i} :: add_to_output;"
            elif len(machines) == 1 or len(set(times)) == 1:
                yield f"int: d{i} = {times[machines[0]]};"
            else:
                yield f"var int: d{i} = array1d(0..3, {times})[m{i}];"

    def side_constraints(self):
        for _ in range(self.random.randint(0, 2)):
            i, j = self.random.sample(self.tasks, 2)
            yield self.random.choice([
                f"s{i} + d{i} <= s{j}", f"s{i} + d{i} <= s{j}", f"s{i} + d{i} = s{j}",
                f"s{i} + 2 <= s{j}", f"s{j} <= s{i} + d{i} + 1", f"s{i} + s{j} != 3",
                f"(m{i} = 1 -> s{i} + 1 <= s{j})"])
        if self.chance(0.4):
            yield f"last = max([{', '.join(f's{i} + d{i}' for i in self.tasks)}])"
            return
        yield f"last mod 2 = 0 \\/ last < {HORIZON}" if self.chance(0.2) else "true"
        for i in self.tasks:
            end = f"s{i} + {f'd{i}' if self.chance(0.9) else self.random.randint(0, 4)} <= last"
            yield f"m{i} != 0 -> {end}" if 0 in self.machines[i] else end

    def model(self, constraints, head=""):
        cost = " + ".join(f"{self.random.randint(-1, 3)} * s{i} + {self.random.randint(-3, 1)} * m{i}"
                          for i in self.tasks)
        return "\n".join([
            head, *self.declarations(), f"var {HORIZON - 2}..{HORIZON + 1}: last :: add_to_output;",
            "var -99..99: cost :: add_to_output;", f"constraint cost = {cost};",
            *(f"constraint {text};" for text in [*constraints, *self.side_constraints()]),
            "solve satisfy;\n"])


def listed(terms):
    return f"[{', '.join(map(str, terms))}]"


def clauses(shop):
    return shop.model(shop.either(i, j) for i, j in shop.pairs)


def job_without_pairs(shop):
    """Tasks 1 to 3 are mostly a chain, and only then exclude each other."""
    chain = [f"s{i} + {f'd{i}' if shop.chance(0.8) else 1} <= s{i + 1}" for i in (1, 2)]
    last = shop.tasks[-1]
    return shop.model([*chain, *(shop.either(i, last) for i in shop.tasks[:-1])])


def ends(shop):
    head = "".join(f"var -1..12: e{i}; constraint e{i} = s{i} + d{i};" for i in shop.tasks)
    return shop.model((f"e{i} <= s{j} \\/ e{j} <= s{i}" for i, j in shop.pairs), head)


def selected(shop, b, i, j):
    forth, back = shop.before(i, j), shop.before(j, i)
    return shop.random.choice([
        f"({b} -> {forth}) /\\ (not {b} -> {back})", f"({b} -> {forth}) /\\ (not {b} -> {back})",
        f"({b} <-> {forth}) /\\ ({b} \\/ {back})", f"if {b} then {forth} else {back} endif",
        f"{forth} + 20 * (1 - {b}) /\\ {back} + 20 * {b}",
        f"({b} -> {forth}) /\\ ({b} -> {back})" if shop.chance(0.2) else f"({b} -> {forth})"])


def hidden_selectors(shop):
    """Some are also read by a long clause, which watches only two of them."""
    names = [f"b{i}{j}" for i, j in shop.pairs]
    parts = [selected(shop, name, *pair) for name, pair in zip(names, shop.pairs)]
    if shop.chance(0.4):
        parts.append(f"exists({listed(['s1 = 5', 's2 = 5', 's3 = 5', *names[1:]])})")
    variables = "".join(f"var bool: {name};" for name in names)
    return shop.model([f"let {{{variables}}} in forall({listed(parts)})"] if parts else [])


def shown_selectors(shop):
    head = "".join(f"var bool: b{i}{j} :: add_to_output;" for i, j in shop.pairs)
    return shop.model((selected(shop, f"b{i}{j}", i, j) for i, j in shop.pairs), head)


def shown_orders(shop):
    orders = listed(shop.before(i, j) for i, j in shop.pairs[1:])
    return shop.model((shop.either(i, j) for i, j in shop.pairs),
                      f"array[int] of var bool: orders :: add_to_output = {orders};")


def repeated_resource(shop):
    name = shop.random.choice(["disjunctive", "disjunctive_strict"])
    resources = [f"{name}({listed(f's{i}' for i in shop.on(k))}, "
                 f"{listed(f'd{i}' if shop.chance(0.85) else 1 for i in shop.on(k))})"
                 for k in shop.used()]
    return shop.model([*resources, *(shop.either(i, j) for i, j in shop.pairs)],
                      f'include "{name}.mzn";')


def guarded(shop):
    return shop.model(f"m{i} = {k} /\\ m{j} = {k} -> "
                      + shop.either(i, j, None if shop.variable or shop.chance(0.1) else k)
                      for i, j in shop.pairs for k in shop.shared(i, j))


def same_machine(shop):
    guard = shop.random.choice(["m{} = m{} -> ", "m{} != m{} \\/ ", "m{} > m{} \\/ "])
    return shop.model(guard.format(i, j) + shop.either(i, j) for i, j in shop.pairs)


def later_waits(shop):
    return shop.model(f"m{a} = {k} /\\ m{b} = {k} /\\ s{b} >= s{a} -> {shop.before(a, b, k)}"
                      for i, j in shop.pairs for k in shop.shared(i, j)
                      for a, b in ((i, j), (j, i)))


def cumulatives(shop, usage, capacity, more=()):
    def length(i, k):
        return f"d{i}" if shop.variable or shop.chance(0.1) else shop.times[i][k]

    return [*more, *(f"cumulative({listed(f's{i}' for i in shop.on(k))}, "
                     f"{listed(length(i, k) for i in shop.on(k))}, "
                     f"{listed(usage(i, k) for i in shop.on(k))}, {capacity})" for k in shop.used())]


def zero_one_usage(shop):
    return shop.model(cumulatives(shop, lambda i, k: f"m{i} = {k}", 1), 'include "cumulative.mzn";')


def variable_usage(shop):
    head = ('include "cumulative.mzn"; var 2..3: room :: add_to_output;'
            "var {0, 2, 3}: need :: add_to_output;")
    return shop.model(cumulatives(shop, lambda i, k: "need" if i == 1 else 2, "room"), head)


def boolean_choices(shop):
    """A task may also get no machine or several, if a constraint is left out."""
    head, rules = 'include "cumulative.mzn";', []
    for i in shop.tasks:
        names = [f"b{i}{k}" for k in shop.machines[i]]
        head += "".join(f"var bool: {name} :: add_to_output;" for name in names)
        most, least = f"sum({listed(names)}) <= 1", f"exists({listed(names)})"
        rules += shop.random.choice([[most, least]] * 4 + [[most.replace("<", "")]] * 4
                                    + [[most], [least]])
        rules += [f"b{i}{k} -> d{i} = {shop.times[i][k]}" for k in shop.machines[i]
                  if shop.chance(0.95)]
        rules.append(f"b{i}{shop.machines[i][0]} <-> m{i} = {shop.machines[i][0]}")
    return shop.model(cumulatives(shop, lambda i, k: f"b{i}{k}", 1, rules), head)


def alternatives(shop):
    head, rules = 'include "alternative.mzn"; include "disjunctive_opt.mzn";', []
    for i in shop.tasks:
        for k in shop.machines[i]:
            head += f"var opt -1..{HORIZON}: o{i}{k};"
            rules.append(f"occurs(o{i}{k}) <-> m{i} = {k}")
        rules.append(f"alternative(s{i}, d{i}, {listed(f'o{i}{k}' for k in shop.machines[i])}, "
                     f"{[shop.times[i][k] for k in shop.machines[i]]})")
    rules += [f"disjunctive({listed(f'o{i}{k}' for i in shop.on(k))}, "
              f"{[shop.times[i][k] for i in shop.on(k)]})" for k in shop.used()]
    return shop.model(rules, head)


def rectangles(shop):
    arrays = [(listed(f"{name}{i}" for i in shop.tasks)) for name in "smd"]
    heights = [shop.random.choice([1, 2, 2, 2, 3])] * len(shop.tasks)
    x, y, dx, dy = *arrays, heights
    return shop.model([f"diffn({x}, {y}, {dx}, {dy})" if shop.chance(0.7)
                       else f"diffn({y}, {x}, {dy}, {dx})"], 'include "diffn.mzn";')


# The name, the spelling, the shop's features, and a statistic that some case must show.
SPELLINGS = [
    ("clauses", clauses, "", "shopReplacedConstraints"),
    ("variable durations", clauses, "variable", "shopTasks"),
    ("setups", clauses, "setups", "shopSetups"),
    ("a job without pairs", job_without_pairs, "", "shopTasks"),
    ("a job of variable durations", job_without_pairs, "variable setups", "shopTasks"),
    ("ends", ends, "", "shopTasks"),
    ("hidden selectors", hidden_selectors, "", "shopTasks"),
    ("shown selectors", shown_selectors, "", "shopTasks"),
    ("shown orders", shown_orders, "", "shopTasks"),
    ("repeated resource", repeated_resource, "", "shopDisjunctions"),
    ("optional tasks", guarded, "optional", "shopOptionalTasks"),
    ("guarded choices", guarded, "choices", "shopModes"),
    ("guarded choices with setups", guarded, "choices setups", "shopSetups"),
    ("same machine", same_machine, "choices", "shopModes"),
    ("the later task waits", later_waits, "optional setups", "shopSetups"),
    ("0/1 usage", zero_one_usage, "choices", "shopModes"),
    ("0/1 usage of optional tasks", zero_one_usage, "optional variable", "shopOptionalTasks"),
    ("variable usage", variable_usage, "variable", "shopTasks"),
    ("Boolean choices", boolean_choices, "choices", "shopModes"),
    ("alternatives", alternatives, "choices", "shopModes"),
    ("rectangles", rectangles, "", "shopTasks")]
