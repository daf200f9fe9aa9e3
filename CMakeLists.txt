cmake_minimum_required(VERSION 3.24)
find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()
project(Descant VERSION 0.1.0 LANGUAGES C CXX)

option(DESCANT_CORE_ONLY "Build only the core library, which needs no SDL, OpenGL, RtMidi or Dear ImGui" OFF)
option(DESCANT_TESTS "Build the test suite" OFF)
option(DESCANT_FUZZ "Build the fuzzer, and everything with sanitizers; needs Clang" OFF)
set(DESCANT_FUZZ_OPTIMISATION -O1 CACHE STRING "-O0 builds the fuzzer sooner, and -O1 runs it faster")
option(DESCANT_RACES "Build everything with the thread sanitizer; needs Clang" OFF)
option(DESCANT_VULKAN "Offer the benchmark of AMD's shader compiler, which needs Vulkan" OFF)
option(DESCANT_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Library headers take most of the compiler's time, so it reads a folder's files in groups.
option(CMAKE_UNITY_BUILD "Compile files in groups" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)

add_subdirectory(third_party)

# Parameter declarations name only the fields that they set.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 sees overlapping copies in std::string that cannot happen.
endif()
if(DESCANT_WERROR)
  add_compile_options(-Werror)
endif()

if(DESCANT_FUZZ)
  set(sanitizers address,undefined,float-cast-overflow)
  add_compile_options(${DESCANT_FUZZ_OPTIMISATION} -fsanitize=fuzzer-no-link -fno-sanitize-recover=all)
elseif(DESCANT_RACES)
  set(sanitizers thread)
  # Emulated vectors live in memory, where the sanitizer watches them: the kernels then build and run far more slowly.
  add_compile_options(-O1 -march=native -DDESCANT_RACES)
endif()
if(sanitizers)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 40) # These are built whole, and seldom edited.
  add_compile_options(-fsanitize=${sanitizers} -gline-tables-only -D_GLIBCXX_ASSERTIONS -DHWY_COMPILE_ONLY_STATIC
    -Wno-deprecated-declarations)
  add_link_options(-fsanitize=${sanitizers})
endif()

add_subdirectory(src)
add_executable(core_example examples/core_example.cpp)
target_link_libraries(core_example PRIVATE descant_core)

if(DESCANT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DESCANT_CORE_ONLY)
  return()
endif()

add_subdirectory(packaging)

if(DESCANT_FUZZ)
  add_executable(descant_fuzz tests/fuzz/main.cpp tests/support/readers.cpp)
  target_include_directories(descant_fuzz PRIVATE tests)
  target_compile_definitions(descant_fuzz PRIVATE DESCANT_ROOT="${PROJECT_SOURCE_DIR}")
  target_link_libraries(descant_fuzz PRIVATE descant_session -fsanitize=fuzzer)
endif()

add_executable(bench_frames EXCLUDE_FROM_ALL bench/frames.cpp)
target_link_libraries(bench_frames PRIVATE descant_core)
add_executable(bench_ceilings EXCLUDE_FROM_ALL bench/ceilings.cpp)
target_link_libraries(bench_ceilings PRIVATE descant_devices)
target_compile_options(bench_ceilings PRIVATE -march=native)
if(DESCANT_VULKAN)
  find_package(Vulkan REQUIRED)
  add_executable(bench_shader_statistics EXCLUDE_FROM_ALL bench/shader_statistics.cpp)
  target_link_libraries(bench_shader_statistics PRIVATE descant_math descant_platform Vulkan::Vulkan)
endif()
