cmake_minimum_required(VERSION 3.22)
project(invar VERSION 0.1.0 LANGUAGES CXX)

option(INVAR_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(INVAR_WERROR "Treat compiler warnings as errors" OFF)
option(INVAR_UNITY "Compile each folder as one file: several times faster from scratch, slower after an edit" ON)
option(INVAR_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)

# Designated initialisers leave fields out on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers)
# GCC 12 reports overlaps in std::string that are not there (GCC bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(INVAR_WERROR)
  add_compile_options(-Werror)
endif()
if(INVAR_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/cli/main\\.cpp$")
add_library(invar_library STATIC ${sources})
target_include_directories(invar_library PUBLIC src)
target_compile_definitions(invar_library PRIVATE INVAR_VERSION="${PROJECT_VERSION}")
target_link_libraries(invar_library
  PUBLIC fmt::fmt
  PRIVATE Boost::headers CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::Z3 Threads::Threads
          tomlplusplus::tomlplusplus)

include(cmake/embed.cmake)
embed_assets(invar_library)

if(INVAR_UNITY)
  set_target_properties(invar_library PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source ${sources})
    string(REGEX REPLACE ".*/src/([a-z]+)/.*" "\\1" folder ${source})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
else()
  target_precompile_headers(invar_library PRIVATE
    <algorithm> <chrono> <functional> <map> <memory> <optional> <set> <string> <unordered_map> <variant> <vector>
    <fmt/format.h>)
endif()

add_executable(invar src/cli/main.cpp)
target_link_libraries(invar PRIVATE invar_library)

if(INVAR_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_executable(z3_floor bench/floor.cpp)
  target_link_libraries(z3_floor PRIVATE PkgConfig::Z3)
endif()
