# A project can take invar from a git URL, and gets the library and nothing else.
source "$(dirname "$0")/common.sh"

# The repository holds the source as it is now, committed or not.
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
git init --quiet --bare --initial-branch main invar.git
in_repository=(git -C "$INVAR_SOURCE_DIR" --git-dir "$scratch/invar.git" --work-tree .)
"${in_repository[@]}" add CMakeLists.txt LICENSE bench cmake include packaging src tests
"${in_repository[@]}" -c user.name=test -c user.email= commit --quiet --message "The source"

# With no build type nothing is optimised, which takes half as long.
unset CMAKE_BUILD_TYPE
cp -r "$INVAR_SOURCE_DIR/examples/embed" project
rm -rf project/build
build_project project -DINVAR_REPOSITORY="file://$scratch/invar.git"
try_example

expect 0 "" grep -x CMAKE_BUILD_TYPE:STRING= build/CMakeCache.txt
expect 1 "" grep doctest build/CMakeCache.txt
[[ ! -e build/_deps/invar-build/invar ]] || fail "the program was built, though nothing uses it"
[[ ! -e build/CPackConfig.cmake ]] || fail "invar took over the project's packaging"
expect 0 "" cmake --install build --prefix installed
[[ ! -e installed ]] || fail "invar added to what the project installs"
