# Sourced by scripts/start and scripts/test, from the top of the repository.

say() { echo "ranksolve: $*" >&2; }

require_node() {
  if ! command -v node >/dev/null || [ "$(node -p 'parseInt(process.versions.node)')" -lt 20 ]; then
    say "Node.js 20 or later is needed: https://nodejs.org"
    exit 1
  fi
}

# Installs Debian packages, after saying so. Fails where there is no apt-get, or no way to become root.
apt_install() {
  command -v apt-get >/dev/null || return 1
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || return 1
    if [ -t 0 ]; then as_root=(sudo "${as_root[@]}"); else as_root=(sudo -n "${as_root[@]}"); fi
  fi
  say "installing $* with apt-get"
  "${as_root[@]}" apt-get update -qq >&2 || say "apt-get update failed; trying with the lists at hand"
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >&2
}

# macOS has Accelerate.
has_blas() {
  [ "$(uname)" = Darwin ] || PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null | grep 'libopenblasp\?\.so' >/dev/null
}

ensure_blas() {
  has_blas || apt_install libopenblas0-pthread || {
    say "OpenBLAS could not be installed, so the slower portable backend will be used."
    say "For the fast one: apt-get install libopenblas0-pthread (Fedora: dnf install openblas-threads)."
  }
}

has_npm_packages() {
  node -e '
    const { packages } = require("./package-lock.json");
    const wanted = Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies });
    const paths = wanted.map((name) => `node_modules/${name}`);
    process.exit(paths.every((path) => require(`./${path}/package.json`).version === packages[path].version) ? 0 : 1);
  ' 2>/dev/null
}

# npm ci also builds.
ensure_npm_packages() {
  has_npm_packages && return
  say "installing the npm packages with npm ci"
  npm ci --include=dev --no-audit --no-fund >&2
}
