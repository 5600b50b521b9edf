# With invar installed:  cmake -S . -B build && cmake --build build
# Or to build it too:    cmake -S . -B build -DINVAR_REPOSITORY=URL -DINVAR_REVISION=TAG && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(embed LANGUAGES CXX)

set(INVAR_REPOSITORY "" CACHE STRING "A git URL to fetch invar from, in place of an installed one")
set(INVAR_REVISION main CACHE STRING "The tag, branch or commit to fetch")

if(INVAR_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(invar GIT_REPOSITORY ${INVAR_REPOSITORY} GIT_TAG ${INVAR_REVISION})
  FetchContent_MakeAvailable(invar)
else()
  find_package(invar 0.1 REQUIRED)
endif()

add_executable(embed main.cpp)
target_link_libraries(embed PRIVATE invar::invar)
