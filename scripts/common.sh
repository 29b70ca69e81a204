# What the scripts share: installing packages, the Python environment, and configuring a build.
# shellcheck shell=bash
set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build=$(realpath -m "${EQUIMOL_BUILD:-$root/build}")
venv=$build/venv
# shellcheck disable=SC2034
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

# Lets ccache serve every build folder and copy of the source from the same objects.
export CCACHE_BASEDIR=${CCACHE_BASEDIR:-$root} CCACHE_NOHASHDIR=1

say() {
    echo "equimol: $*" >&2
}

# The system's Python, whatever is first on PATH: the distribution's RDKit must be able to load our module.
system_python() {
    if [[ -x /usr/bin/python3 ]]; then /usr/bin/python3 "$@"; else python3 "$@"; fi
}

# Waits until no other script holds this lock, and holds it until the shell ends.
lock() {
    mkdir -p "$build"
    exec 9>"$build/$1.lock"
    flock 9
}

make_venv() (
    lock venv
    if ! cmp -s "$root/scripts/requirements.txt" "$venv/requirements.txt"; then
        say "installing the Python tools into $venv"
        [[ -x $venv/bin/pip ]] || system_python -m venv "$venv"
        "$venv/bin/pip" install --quiet --upgrade --requirement "$root/scripts/requirements.txt"
        cp "$root/scripts/requirements.txt" "$venv/requirements.txt"
    fi
)

# configure FOLDER [CMAKE_ARGUMENT...] shows only what is left out, unless it fails.
configure() {
    local folder=$1 log
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then set -- -G Ninja "$@"; fi
    if command -v ccache >/dev/null; then set -- -DCMAKE_CXX_COMPILER_LAUNCHER=ccache "$@"; fi
    if ! log=$(cmake -S "$root" -B "$folder" "$@" 2>&1); then
        echo "$log" >&2
        return 1
    fi
    grep -F -- '-- equimol:' <<<"$log" || true
}

# Clang, since libFuzzer needs it. Asserts stay on.
configure_sanitized() {
    configure "$build/sanitized" -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Sanitized \
        -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS" -DEQUIMOL_SANITIZE=address,undefined \
        -DEQUIMOL_FUZZ=ON -DEQUIMOL_PROGRAM=OFF -DCMAKE_DISABLE_FIND_PACKAGE_Python=ON >/dev/null
}
