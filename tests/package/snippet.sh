# The project that docs/library.md begins with builds, and prints what the page shows.
source "$(dirname "$0")/common.sh"
install_invar

first_block() { sed -n "/^\`\`\`$1\$/,\${/^\`\`\`\$/q;/^\`\`\`/!p}" "$INVAR_SOURCE_DIR/docs/library.md"; }

mkdir project
first_block cmake >project/CMakeLists.txt
first_block cpp >project/main.cpp
build_project project -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS='-Wall -Wextra -Wpedantic -Werror'
build/tutor >printed
first_block text | diff - printed || fail "it printed otherwise (>) than the page shows (<)"
