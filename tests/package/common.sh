# What these tests share. It leaves the script in an empty folder outside the checkout, which goes when the script ends.
set -euo pipefail
export LC_ALL=C.UTF-8

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  printf 'FAILED: %s\n' "$*" >&2
  exit 1
}

# expect STATUS TEXT COMMAND…: the command ends with that status, and prints that text among the rest.
expect() {
  local output status=0
  output=$("${@:3}" 2>&1) || status=$?
  [[ $status == "$1" && $output == *"$2"* ]] || fail "${*:3}: wanted status $1 and '$2', got $status and"$'\n'"$output"
}

# Sets `prefix`. The files are moved after they are installed, since nothing may rely on where that was.
install_invar() {
  prefix="$scratch/moved here"
  # Naming the component leaves alone the install_manifest.txt of a real installation.
  expect 0 "" cmake --install "$INVAR_BINARY_DIR" --component Unspecified --prefix "$scratch/first"
  mv "$scratch/first" "$prefix"
  PATH=$prefix/bin:$PATH
}

# build_project SOURCE OPTION…: builds in the folder `build`.
build_project() {
  expect 0 "" cmake -S "$1" -B build "${@:2}"
  expect 0 "" cmake --build build --parallel "$(nproc)"
}

# The main job, from the catalogue that is installed under `prefix`.
try_program() {
  local catalogue=$prefix/share/invar
  expect 0 "invar $INVAR_VERSION" "$prefix/bin/invar" --version
  expect 0 proved "$prefix/bin/invar" check "$catalogue/proofs/peterson.proof"
  expect 1 "true, but not inductive" "$prefix/bin/invar" check "$catalogue/invariants/lemma-5.1-as-printed.inv"
}

# The main job, from a build of examples/embed.
try_example() {
  expect 0 "TURN = 1 or TURN = 2: inductive as it stands" build/embed
  expect 0 $'mutual exclusion: proved\n  with ' build/embed 'mutual exclusion'
  expect 1 $'p5 -> not Q2: false\n  ' build/embed 'p5 -> not Q2'
  expect 1 guess.inv:1 build/embed 'TRUN = 1'
}

# What `--help` says there is, a line for each command that has none under it: `course pack: --for --output`.
commands_and_flags() {
  local help children child
  help=$(invar "$@" --help)
  children=$(sed -n '/^Subcommands:/,$s/^  \([a-z][a-z-]*\) .*/\1/p' <<<"$help")
  for child in $children; do commands_and_flags "$@" "$child"; done
  [[ $children ]] || echo "$*:" $(sed -n 's/^  \(-[a-z],\)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
}
