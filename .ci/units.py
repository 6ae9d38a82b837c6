"""Joins many source files into few translation units, for checks that only parse them.

Most of such a check's time goes to the headers of Gecode, Catch2 and the standard library. So many
files are included in one unit. Those whose private names still clash move to another, which costs
time: rename them.
"""
import json
import re
import shlex
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def shared_flags(build):
    """The include folders and definitions of all targets together."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        for word in shlex.split(entry["command"].replace("-isystem ", "-isystem")):
            if word.startswith(("-I", "-isystem", "-D")) and word != "-DNDEBUG":
                flags.setdefault(word.partition("=")[0], word)
    return ["-std=c++20", "-w", *flags.values()]


def includes_of(file):
    """Its #include lines, made to work from another folder."""
    names = re.findall(r'^#include (["<])(.*?)[">]', file.read_text(), re.MULTILINE)
    return [f'#include "{file.parent / name}"\n' if mark == '"' and (file.parent / name).exists()
            else f"#include <{name}>\n" for mark, name in names]


def write_unit(path, files):
    """A file that opens no named namespace, as tests and main programs do not, goes into one of its
    own, after its headers. Returns the file that each line of the unit is for."""
    def is_wrapped(file):
        return not re.search(r"^namespace \w|^#if", file.read_text(), re.MULTILINE)

    lines = []
    for number, file in enumerate(sorted(files, key=is_wrapped)):
        own = [f"#define main main_{number}\n", f"#define LLVMFuzzerTestOneInput fuzz_{number}\n",
               f'#include "{file}"  // NOLINT\n', "#undef main\n", "#undef LLVMFuzzerTestOneInput\n"]
        if is_wrapped(file):
            own = [*includes_of(file), f"namespace file_{number} {{\n", *own, "}\n"]
        lines += [(line, file) for line in own]
    path.write_text("".join(line for line, _ in lines))
    return [file for _, file in lines]


def clashing(path, files, flags):
    """Those of `files` that do not compile together with the others."""
    owners = write_unit(path, files)
    result = subprocess.run(["clang++", "-fsyntax-only", "-ferror-limit=0", *flags, path],
                            capture_output=True, text=True)
    if result.returncode == 0:
        return []
    blamed, owner = set(), None
    for line in result.stderr.splitlines():
        if place := re.match(re.escape(f"In file included from {path}:") + r"(\d+)", line):
            owner = owners[int(place[1]) - 1]
        elif " error: " in line and owner not in blamed:
            print(f"in a shared unit: {line}", flush=True)
            blamed.add(owner)
    return list(blamed - {owners[0], None}) or [file for file in files if file != owners[0]]


def make_units(folder, name, files, flags):
    """Maps each unit to its files. Clang has accepted every unit of more than one file."""
    units = {}
    while files:
        path = folder / f"{name}_{len(units)}.cpp"
        batch = files
        while len(batch) > 1 and (left_out := clashing(path, batch, flags)):
            batch = [file for file in batch if file not in left_out]
        write_unit(path, batch)
        units[path] = batch
        files = [file for file in files if file not in batch]
    return units


def in_groups(files):
    """The files that can share a unit: those of the libraries, and the others."""
    groups = {"libraries": [], "programs": []}
    for file in files:
        if not stands_alone(file):
            groups["libraries" if "src" in file.relative_to(ROOT).parts else "programs"].append(file)
    return groups


def stands_alone(file):
    """Whether Highway includes the file once for each instruction set."""
    return "foreach_target.h" in file.read_text()


def passes(command):
    """Runs a command, and shows its output only if it fails."""
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout + result.stderr, flush=True)
    return result.returncode == 0
