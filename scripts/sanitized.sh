# shellcheck shell=bash
# What scripts/sanitize and scripts/fuzz share.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
"$root/scripts/setup" sanitize

# build_with SANITIZERS TARGET...: builds in a folder of its own, which $build then names. With $fuzzing set, the build
# is for libFuzzer.
build_with() {
  build=$root/build/${1%%,*}-sanitizer${fuzzing:+-fuzzing}
  cmake -G Ninja -S "$root" -B "$build" --log-level=ERROR -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_UNITY_BUILD=ON \
    -DSITUATE_SANITIZE="$1" -DSITUATE_LANGUAGES_FROM="$root/build/languages" -DSITUATE_INSTALL=OFF \
    -DSITUATE_FUZZING="${fuzzing:-OFF}" >/dev/null
  ninja -C "$build" -j "$(nproc)" --quiet "${@:2}"
}

# A small quarantine spares page faults, which are most of the cost on a virtual machine.
export ASAN_OPTIONS=exitcode=66:quarantine_size_mb=16:malloc_context_size=10
ASAN_OPTIONS+=":suppressions='$root/scripts/address-sanitizer.supp'"
export UBSAN_OPTIONS=print_stacktrace=1:exitcode=66 TSAN_OPTIONS=halt_on_error=1
