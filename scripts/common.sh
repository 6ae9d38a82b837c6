# shellcheck shell=bash
# Shared by the scripts here and by .ci/run. These functions leave stdin and stdout alone.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

# shellcheck disable=SC2034  # for the callers
build_packages=(g++ cmake ninja-build pkgconf libgecode-dev libhwy-dev libboost-graph-dev
  nlohmann-json3-dev coinor-libclp-dev libzip-dev libexpat1-dev)
packages_changed=false

# Installs those of the named Debian packages that are missing.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system; going on as if these were installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  echo "Installing missing packages${as_root:+ with sudo}: ${missing[*]}" >&2
  {
    # One unreachable source fails the update, though the others may have all that we need.
    "${as_root[@]}" apt-get -q update || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get -q -y --no-install-recommends install "${missing[@]}"
  } </dev/null >&2
  packages_changed=true
}

# Installs a current MiniZinc compiler in build/npm. Without it, its tests say they were skipped.
need_npm_minizinc() {
  local version=4.5.1 folder=$root/build/npm
  command -v node >/dev/null || need_packages nodejs
  if grep -qs "\"version\": \"$version\"" "$folder/node_modules/minizinc/package.json"; then
    return
  fi
  command -v npm >/dev/null || need_packages npm
  npm install --prefix "$folder" --ignore-scripts --no-audit --no-fund "minizinc@$version" \
    </dev/null >&2 || echo "Could not install the npm package minizinc; going on without it." >&2
}

# build PRESET [TARGET...]: builds in build/PRESET, one run at a time.
build() {
  local preset=$1
  shift
  mkdir -p "$root/build/$preset"
  (
    flock 9
    cd "$root" || exit
    if $packages_changed || [[ ! -f build/$preset/build.ninja ]]; then
      cmake --preset "$preset" || exit
    fi
    cmake --build --preset "$preset" ${1:+--target "$@"}
  ) </dev/null >&2 9>"$root/build/$preset/.lock"
}

# run_tests PRESET [CTEST OPTION...]: runs the tests, then says which of them left something out.
run_tests() {
  local preset=$1 status=0
  shift
  (cd "$root" && ctest --preset "$preset" --parallel "$(nproc)" --no-tests=error "$@") || status=$?
  local log=$root/build/$preset/Testing/Temporary/LastTest.log
  [[ ! -f $log ]] || awk '
    /^[0-9]+\/[0-9]+ Test: / { test = $3 }
    match($0, /skipped: .*/) && !seen[test]++ { print test ": " substr($0, RSTART) }' "$log"
  return "$status"
}
