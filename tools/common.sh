# What the scripts in this folder share. It must work in bash 3.2, which macOS has.

# The features of the crate. Each one must build alone.
features=(async captures critical-section defmt graphics mock sim)

# Prints a heading, with the seconds since the script began.
step() {
  printf '\n== %s (at %s s)\n' "$1" "$SECONDS"
}

# lacks WHAT ADVICE: ends the script, and says how to get what is missing.
lacks() {
  echo "${0##*/} needs $1. $2" >&2
  exit 1
}

# need COMMAND ADVICE: the same, unless the command is installed.
need() {
  command -v "$1" > /dev/null || lacks "$1" "$2"
}

# need_package COMMAND PACKAGES: the same, for a command that Debian has.
need_package() {
  need "$1" "On Debian, run: apt-get install $2"
}

# need_cargo SUBCOMMAND ADVICE: the same, for a subcommand of cargo.
need_cargo() {
  cargo "$1" --version > /dev/null 2>&1 || lacks "cargo $1" "$2"
}

# Puts the last release in target/released. cargo cannot read tests/standalone without it.
unpack_release() {
  local release=2a44eff
  need_package git git
  git cat-file -e "$release^{commit}" 2> /dev/null || lacks "the commit $release" "Run: git fetch --unshallow"
  rm -rf target/released && mkdir -p target/released
  git archive $release | tar -x -C target/released
  # A lock file cannot hold two local packages of one name and version.
  git show "$release:Cargo.toml" | sed 's/^version = .*/version = "0.0.0"/' > target/released/Cargo.toml
}

need cargo "Install Rust from https://rustup.rs"
