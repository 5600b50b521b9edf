# The manual page renders without a warning, has every command and flag, and its examples work.
source "$(dirname "$0")/common.sh"
install_invar

unset MANPATH MANOPT
page=$(man --where invar)
[[ $page -ef $prefix/share/man/man1/invar.1.gz ]] || fail "man does not find the page beside the program, but $page"
MANWIDTH=80 man --warnings=w --local-file "$page" >text 2>warnings
[[ ! -s warnings ]] || fail "$(<warnings)"
expect 0 "invar - check" lexgrog "$page"
expect 1 "" grep -E '%[A-Z]+%|@[A-Za-z_]+@|`|\\f' text

# What is under a heading, up to the next heading of any level.
section() { sed -nE "/^ *$1\$/,/^ {0,3}[^ ]/p" text; }

commands_and_flags >commands
expect 0 --timeout grep ^check: commands
expect 0 --for grep '^course pack:' commands
while IFS=: read -r command flags; do
  expect 0 "invar $command [" section SYNOPSIS
  section "invar $command" >described
  for flag in $flags; do
    grep -qE -e "$flag([ ,.]|\$)" described || fail "$flag is not under invar $command"
    entry="^ {7}(-[a-z], )?$flag( |\$)"
    cat described <(section "COMMON OPTIONS") | grep -E "$entry" >/dev/null || fail "$flag has no description"
  done
done <commands

mapfile -t examples < <(section EXAMPLES | grep -E '^ +invar ')
((${#examples[@]} > 0)) || fail "there are no examples"
cd "$prefix/share/invar"
for example in "${examples[@]}"; do
  if [[ $example == *as-printed* ]]; then status=1; else status=0; fi
  expect $status "" bash -c "$example"
done
