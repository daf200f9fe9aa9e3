find_package(Catch2 REQUIRED)
find_package(X11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET jack)
include(Catch)

file(GLOB sources CONFIGURE_DEPENDS *.cpp support/*.cpp)
add_executable(descant_tests ${sources})
# X11 takes common words for macros.
set_source_files_properties(support/desktop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(descant_tests PRIVATE .)
target_link_libraries(descant_tests PRIVATE descant_ui Catch2::Catch2WithMain PNG::PNG X11::X11
  PkgConfig::jack PkgConfig::rtmidi PkgConfig::sndfile)
# The work that tests do is in the libraries, and Catch2 compiles twice as fast unoptimised.
target_compile_options(descant_tests PRIVATE -O0)
target_compile_definitions(descant_tests PRIVATE
  DESCANT_PROGRAM="$<TARGET_FILE:descant>" DESCANT_ROOT="${PROJECT_SOURCE_DIR}")
add_dependencies(descant_tests descant)
catch_discover_tests(descant_tests EXTRA_ARGS --rng-seed 0 PROPERTIES TIMEOUT 300 SKIP_REGULAR_EXPRESSION "SKIPPED:")
