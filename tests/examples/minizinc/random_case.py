"""Small random constraints, made from the lines of constraints.forms."""
import itertools
import math
import re
from dataclasses import dataclass
from pathlib import Path

ABSENT = "<>"


@dataclass
class Form:
    call: str
    meaning: str
    reifiable: bool


def read_forms():
    text = (Path(__file__).parent / "constraints.forms").read_text()
    forms = []
    for line in re.sub(r"\n +", " ", text).splitlines():
        if not line or line.startswith("%"):
            continue
        choices = re.findall(r"«(.*?)»", line)
        for picked in zip(*(choice.split("¦") for choice in choices)) if choices else [()]:
            words = iter(picked)
            variant = re.sub(r"«.*?»", lambda _: next(words), line)
            call, _, meaning = variant.lstrip("!").partition(" === ")
            forms.append(Form(call, meaning or call, not variant.startswith("!")))
    return forms


def literal(values):
    """MiniZinc cannot always tell the type of {}."""
    return "{" + ",".join(map(str, values)) + "}" if values else "(1..0)"


@dataclass
class Variable:
    name: str
    kind: str  # int, natural, opt, bool or set
    domain: list

    def values(self):
        """As MiniZinc writes them."""
        if self.kind == "set":
            return [literal(subset) for size in range(len(self.domain) + 1)
                    for subset in itertools.combinations(self.domain, size)]
        return [str(value) for value in self.domain] + [ABSENT] * (self.kind == "opt")

    def declaration(self):
        if self.kind == "bool":
            return f"var bool: {self.name};"
        prefix = {"set": "set of ", "opt": "opt "}.get(self.kind, "")
        return f"var {prefix}{literal(self.domain)}: {self.name};"


class Case:
    """One constraint, whose variables have at most `budget` assignments."""

    def __init__(self, number, form, random, budget):
        self.number, self.form, self.random, self.budget = number, form, random, budget
        self.variables = []
        # The solutions and the number of assignments, once MiniZinc has evaluated them.
        self.expected, self.tried = None, 0
        self.length = random.choice([1, 2, 2, 3, 3, 3, 4, 4, 5])
        self.first = random.choice([-3, -2, -1, 0, 1, 1, 1])
        self.sharing = random.choice([0, 0.15, 0.4])
        self.constants = random.choice([0, 0.15, 0.4])
        self.from_booleans = random.random() < 0.15
        self.factor = random.choice([1, 1, 2, 5])
        self.context = "@"
        if form.reifiable and random.random() < 0.45:
            self.context = random.choice(["$b0 <-> @", "$b0 <-> @", "$b0 -> @", "$b0 \\/ not @"])

        # In a random order, or the first arguments would use up the budget.
        names = sorted(set(re.findall(r"\$(\w+)", self.context + form.call + form.meaning)))
        slots = [(name, i) for name in names for i in range(self.size(name))]
        random.shuffle(slots)
        terms = {(name, i): self.term(name[0].lower()) for name, i in slots}

        def fill(match):
            text = ",".join(terms[match[1], i] for i in range(self.size(match[1])))
            return f"[{text}]" if match[1][0].isupper() else text

        annotation = random.choice(["", "", " :: domain", " :: bounds"])
        self.call, self.meaning = (
            re.sub(r"\$(\w+)", fill, self.context.replace("@", f"(({text}){suffix})"))
            for text, suffix in ((form.call, annotation), (form.meaning, "")))

    def size(self, name):
        return self.length if name[0].isupper() else 1

    def subset(self, values, least=0):
        most = min(self.random.choice([3, 4, 9]), len(values))
        return sorted(self.random.sample(values, self.random.randint(least, most)))

    def variable(self, kind, domain, constant):
        """A new variable, an earlier one, or the constant."""
        fresh = Variable(f"c{self.number}_{len(self.variables)}", kind, domain)
        earlier = [variable.name for variable in self.variables if variable.kind == kind]
        size = math.prod(len(variable.values()) for variable in [*self.variables, fresh])
        if self.random.random() < self.constants:
            return constant
        if earlier and self.random.random() < (0.5 if size > self.budget else self.sharing):
            return self.random.choice(earlier)
        if size > self.budget:
            return constant
        self.variables.append(fresh)
        return fresh.name

    def integer(self, kind, values):
        return self.variable(kind, self.subset(values, 2), f"({self.random.choice(values)})")

    def term(self, letter):
        """See the head of constraints.forms."""
        random = self.random
        near = range(self.first, self.first + max(self.length, 3))
        match letter:
            case "i" if self.from_booleans:
                return f"bool2int({self.term('b')})"
            case "i":
                return self.integer("int", random.choice([near, range(-4, 5)]))
            case "x":
                return self.integer("int", near)
            case "d":
                return self.integer("natural", range(4))
            case "o":
                start = self.term("x")
                return random.choice(["none", start, start]) if random.random() < 0.4 else (
                    self.integer("opt", near))
            case "b":
                return self.variable("bool", ["false", "true"], random.choice(["false", "true"]))
            case "s":
                return self.variable("set", self.subset(near, 1)[:3], self.term("c"))
            case "f":
                return f"(0.25*int2float({self.integer('int', range(-3, 4))}))"
            case "k":
                return f"({self.factor * random.randint(-3, 3)})"
            case "v":
                return f"({random.choice(near)})"
            case "w":
                return str(random.randint(0, 3))
            case "p":
                return random.choice(["false", "true"])
            case "c":
                return literal(self.subset(near))
            case "r":
                return f"({random.randint(-4, 4) / 4})"
            case "t":
                return f"({random.randint(-15, 25) / 10 + 0.0137:.4f})"
            case "n":
                return str(self.length)
            case "a":
                return f"({self.first})..({self.first + self.length - 1})"
        raise ValueError(f"no such placeholder: {letter}")

    def assignments(self):
        return itertools.product(*(variable.values() for variable in self.variables))

    def evaluation(self):
        """An array with the constraint's truth under each of the assignments."""
        loops = ", ".join(f"{v.name} in [{','.join(v.values())}]" for v in self.variables)
        return f"[{self.meaning} | {loops}]" if loops else f"[{self.meaning}]"

    def model(self):
        return " ".join([*map(Variable.declaration, self.variables), f"constraint {self.call};"])
