cmake_minimum_required(VERSION 3.22)
project(host LANGUAGES CXX)
find_package(invar REQUIRED)

# A library that comes after Z3 on the linker's line is taken down after it.
add_library(lingering SHARED lingering.cpp)
add_executable(host host.cpp)
target_link_libraries(host PRIVATE invar::invar invar::z3 -Wl,--no-as-needed lingering)

# As a plug-in or a binding for another language would link it.
add_library(plugin MODULE host.cpp)
target_link_libraries(plugin PRIVATE invar::invar -Wl,--no-undefined)
