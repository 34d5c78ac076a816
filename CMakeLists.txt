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

option(FASTMCS_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
set(CMAKE_CXX_STANDARD 17)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS fastmcs/engines/native/*.cpp)
# NOMINSIZE: nanobind would otherwise optimise for size.
nanobind_add_module(_core NOMINSIZE ${sources})
target_include_directories(_core PRIVATE fastmcs/engines/native)
target_link_libraries(_core PRIVATE Threads::Threads)
target_compile_options(_core PRIVATE -Wall -Wextra)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # NumPy needs this instruction too. Anything newer is chosen at run time.
  target_compile_options(_core PRIVATE -mpopcnt)
endif()
if(FASTMCS_SANITIZE)
  target_compile_options(_core PRIVATE -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_definitions(_core PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_core PRIVATE -fsanitize=address,undefined)
endif()
install(TARGETS _core LIBRARY DESTINATION fastmcs)
