# Sourced by the scripts in tools/ and .ci/: moves to the package's root and
# defines how dependencies and the package are installed.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

root=$PWD
library=$root/.library-local
install_log=$library/srgm-install.log
cores=$(getconf _NPROCESSORS_ONLN)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir -p "$library"
export R_LIBS=$library${R_LIBS:+:$R_LIBS}
export MAKEFLAGS=-j$cores
# With a larger heap, R collects garbage less often in the linter and the tests.
export R_NSIZE=6M R_VSIZE=200M

has() {
  command -v "$1" >/dev/null
}

apt_get() {
  local as_root=()
  if ((EUID != 0)); then as_root=(sudo); fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -y -o DPkg::Lock::Timeout=300 "$@"
}

apt_update_once() {
  if [[ ! -e $scratch/apt-updated ]]; then
    # One unreachable source need not hold up packages from the others.
    apt_get update || echo "Going on with the package lists at hand." >&2
    touch "$scratch/apt-updated"
  fi
}

apt_install() {
  if ! has apt-get; then
    echo "Install the equivalent of these Debian packages first: $*" >&2
    return 1
  fi
  echo "Installing $*"
  apt_update_once
  apt_get install --no-install-recommends "$@" >/dev/null
}

# need_command COMMAND [DEBIAN_PACKAGE]
need_command() {
  has "$1" || apt_install "${2:-$1}"
}

# Each argument is a field of DESCRIPTION or the name of an R package. Debian's
# packages come built, so CRAN supplies only what they lack or have too old.
need_r_packages() {
  { has Rscript && has g++ && has make; } || apt_install r-base-dev
  local missing name debian=()
  missing=$(Rscript tools/dependencies.R list "$@")
  if [[ -z $missing ]]; then return; fi
  if has apt-get; then
    apt_update_once
    for name in $missing; do
      name=r-cran-${name,,}
      if [[ $(LC_ALL=C apt-cache policy "$name") =~ Candidate:\ [0-9] ]]; then
        debian+=("$name")
      fi
    done
    if ((${#debian[@]} > 0)); then apt_install "${debian[@]}"; fi
  fi
  Rscript tools/dependencies.R install "$@"
}

need_test_dependencies() {
  need_r_packages Depends Imports LinkingTo Suggests VignetteBuilder
  if grep -q '^VignetteBuilder:' DESCRIPTION; then need_command pandoc; fi
  if has apt-get; then need_command ccache; fi
}

# Prints -isystem flags for R packages. Debian's BH has no headers of its own.
system_includes() {
  Rscript -e 'for (name in commandArgs(TRUE)) {
    path <- system.file("include", package = name)
    if (nzchar(path)) cat("-isystem", path, "")
  }' "$@"
}

r_includes() {
  echo "-isystem $(Rscript -e 'cat(R.home("include"))')"
}

package_flags() {
  make -s -j1 -f "$root/src/Makevars" \
    --eval 'print-flags: ; @echo $(PKG_CPPFLAGS)' print-flags
}

# Every build uses the same flags, so with ccache each file compiles once.
use_build_flags() {
  SRGM_SYSTEM_INCLUDES="$(r_includes) $(system_includes Rcpp RcppEigen BH)"
  export SRGM_SYSTEM_INCLUDES
  export R_MAKEVARS_USER=$root/tools/Makevars
  export PATH=/usr/lib/ccache:$PATH
  # Builds run in fresh copies: new folders and new dates, same contents.
  export CCACHE_NOHASHDIR=1
  export CCACHE_SLOPPINESS=include_file_ctime,include_file_mtime
}

build_fingerprint() {
  {
    Rscript -e 'cat(R.version.string, format(packageVersion("Rcpp")))'
    find . -type f ! -name '*.o' ! -name '*.so' \
      \( -path './R/*' -o -path './src/*' -o -path './data/*' \
      -o -path './exec/*' -o -path './inst/*' \
      -o -path './man/*' -o -path ./DESCRIPTION \
      -o -path ./NAMESPACE -o -path ./.Rbuildignore \
      -o -path ./tools/Makevars \) -exec sha256sum {} + | sort
  } | sha256sum
}

# Installs from a source archive, which holds no objects: make cannot tell
# that a header has changed, so objects left in src/ are not to be trusted.
install_package() {
  need_r_packages Depends Imports LinkingTo
  local fingerprint stamp=$library/srgm/fingerprint
  fingerprint=$(build_fingerprint)
  if [[ -f $stamp && $(<"$stamp") == "$fingerprint" ]]; then return; fi
  rm -f "$stamp"
  echo "Building srgm into $library (log: $install_log)"
  use_build_flags
  if ! (
    cd "$scratch" &&
      R CMD build --no-build-vignettes --no-manual "$root" &&
      R CMD INSTALL --library="$library" srgm_*.tar.gz
  ) >"$install_log" 2>&1; then
    cat "$install_log" >&2
    return 1
  fi
  echo "$fingerprint" >"$stamp"
}
