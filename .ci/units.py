"""Joins many source files into few translation units, for checks that only parse them.

Most of such a check's time goes to the headers of Gecode, Catch2 and the standard library. So many
files are included in one unit, and those whose private names clash move to another.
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


def write_unit(path, files):
    """Includes file number i on line 5i + 3, with names of its own for the entry points."""
    path.write_text("".join(
        f'#define main main_{number}\n#define LLVMFuzzerTestOneInput fuzz_{number}\n'
        f'#include "{file}"  // NOLINT\n#undef main\n#undef LLVMFuzzerTestOneInput\n'
        for number, file in enumerate(files)))


def clashing(path, files, flags):
    """Those of `files` that do not compile together with the ones before them."""
    write_unit(path, files)
    result = subprocess.run(["clang++", "-fsyntax-only", "-ferror-limit=0", *flags, path],
                            capture_output=True, text=True)
    if result.returncode == 0:
        return []
    lines = re.findall(re.escape(f"In file included from {path}:") + r"(\d+)", result.stderr)
    return [files[i] for i in sorted({int(line) // 5 for line in lines} - {0})] or files[1:]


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
