# After a check that timed out, a host can go on checking, and ends with its own status and all of its destructors.
source "$(dirname "$0")/common.sh"
install_invar

cp -r "$INVAR_SOURCE_DIR/tests/package/host" project
build_project project -DCMAKE_PREFIX_PATH="$prefix"
# glibc then overwrites what is freed, so that a later use of it shows.
expect 7 $'unknown\nproved\nended in order' env MALLOC_PERTURB_=165 build/host
