# shellcheck shell=bash disable=SC2034
# What the packaging tests share: strict mode, the folders `here`, `root` and `work`, and `version`.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(realpath "$here/../..")
version=$(sed -n 's/.*define DGPML_VERSION_STRING "\(.*\)"/\1/p' "$root/include/dgpml/version.h")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
    "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && fail "$*"; }
}

# The shared libraries that a binary names.
needed() {
    objdump -p "$1" | awk '$1 == "NEEDED" { print $2 }'
}

# Configures, builds and tests the project in a folder of this one. Further arguments go to cmake.
run_project() {
    quietly cmake -S "$here/$1" -B "$work/$1" "${@:2}"
    quietly cmake --build "$work/$1" -j "$(nproc)"
    quietly ctest --test-dir "$work/$1" --output-on-failure --no-tests=error
}

# Builds and runs the consumer of each pkg-config package. The first argument holds options of
# pkg-config and the second flags of the compiler; both are split into words.
run_with_pkg_config() {
    for package in dgpml dgpml-io; do
        # shellcheck disable=SC2046,SC2086
        quietly cc -std=c99 "$here/consumer/$package.c" -o "$work/program" \
            $(pkg-config $1 --cflags --libs "$package") $2
        (cd "$work" && ./program "$(pkg-config --modversion "$package")")
    done
}

run_shot() {
    quietly "$1" --speed 1500 --shape 21,21 --spacing 10 --source 100,50 \
        --receivers 20,20:180,20:5 --frequency 10 --duration 0.2 --threads 1 --out "$work/shot"
    [ -s "$work/shot/gather.npy" ] || fail "dgpml-shot wrote no gather"
}
