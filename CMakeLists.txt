cmake_minimum_required(VERSION 3.18)
project(fastmcs LANGUAGES NONE)

# Without a compiler the package still installs, and runs on its Python engine.
include(CheckLanguage)
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER OR WIN32)
  message(WARNING "No GCC or Clang found: fastmcs will use its slow Python engine.")
  return()
endif()
enable_language(CXX)

set(FASTMCS_SANITIZE "" CACHE STRING "Sanitizers to build with, as in address,undefined")
set(CMAKE_CXX_STANDARD 17)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS fastmcs/engines/native/*.cpp)
# The slowest first, or one of them would keep a single core busy at the end.
set(slowest bindings/diagram.cpp bindings/bdd.cpp methods/mmcs.cpp bindings/separators.cpp
  methods/fast_mcs.cpp bindings/supply.cpp)
list(TRANSFORM slowest PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/fastmcs/engines/native/)
list(PREPEND sources ${slowest})
list(REMOVE_DUPLICATES sources)
# NOMINSIZE: nanobind would otherwise optimise for size.
nanobind_add_module(_core NOMINSIZE ${sources})
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(_core PRIVATE fastmcs/engines/native)
# Reading these is a good part of the time for each file.
target_precompile_headers(_core PRIVATE <nanobind/nanobind.h> <algorithm> <atomic> <chrono> <cmath>
  <functional> <map> <memory> <mutex> <numeric> <optional> <thread> <unordered_map> <variant> <vector>)
target_link_libraries(_core PRIVATE Threads::Threads)
target_compile_options(_core PRIVATE -Wall -Wextra)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # NumPy needs this instruction too. Anything newer is chosen at run time.
  target_compile_options(_core PRIVATE -mpopcnt)
  target_precompile_headers(_core PRIVATE <immintrin.h>)
endif()
if(FASTMCS_SANITIZE)
  target_compile_options(_core PRIVATE -O1 -g -fsanitize=${FASTMCS_SANITIZE} -fno-sanitize-recover=all)
  target_compile_definitions(_core PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_core PRIVATE -fsanitize=${FASTMCS_SANITIZE})
endif()
install(TARGETS _core LIBRARY DESTINATION fastmcs)
