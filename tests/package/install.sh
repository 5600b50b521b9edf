# What `cmake --install` leaves is enough for the program, for its manual, and for a project that uses the library.
source "$(dirname "$0")/common.sh"
install_invar
try_program

for folder in specs invariants proofs; do
  expect 0 "" diff -r "$INVAR_SOURCE_DIR/$folder" "$prefix/share/invar/$folder"
done
expect 0 "" invar course test "$prefix/share/invar/examples/course/assignment.toml"

[[ -z $(find "$prefix" -xtype l) ]] || fail "a symbolic link leads nowhere"
for page in "$prefix"/share/doc/invar/{README.md,docs/*.md}; do
  for link in $(grep -oP '\]\(\K[\w./-]+(?=[)#])' "$page"); do
    [[ -e ${page%/*}/$link ]] || fail "$page links to $link, which is not installed"
  done
done

expect 1 "" grep -rIF -e "$INVAR_SOURCE_DIR" -e "$INVAR_BINARY_DIR" "$prefix"/lib*

build_project "$prefix/share/invar/examples/embed" -DCMAKE_PREFIX_PATH="$prefix"
try_example
