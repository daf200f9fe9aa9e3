# Three test programs, whose tests have the CTest labels unit, engines and end_to_end.
find_package(Catch2 REQUIRED)
include(Catch)

add_library(test_settings INTERFACE)
target_include_directories(test_settings INTERFACE .)
target_link_libraries(test_settings INTERFACE descant_core Catch2::Catch2 PNG::PNG PkgConfig::sndfile)
# The work that tests do is in the libraries, and Catch2 compiles twice as fast unoptimised.
target_compile_options(test_settings INTERFACE -O0)
target_compile_definitions(test_settings INTERFACE
  DESCANT_PROGRAM="${PROJECT_BINARY_DIR}/descant" DESCANT_ROOT="${PROJECT_SOURCE_DIR}")

# A library of the helpers in one folder.
function(test_support name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC test_settings ${ARGN})
endfunction()

# A program of all the tests under a folder. Their label is the folder's name.
function(test_program folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE Catch2::Catch2WithMain ${ARGN})
  catch_discover_tests(${folder}_tests EXTRA_ARGS --rng-seed 0
    PROPERTIES TIMEOUT 300 SKIP_REGULAR_EXPRESSION "SKIPPED:" LABELS ${folder})
endfunction()

# The unit tests need only the core: no display, no JACK and no child process.
test_support(core_support support)
test_program(unit core_support)
if(DESCANT_CORE_ONLY)
  return()
endif()

find_package(X11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET jack)

test_support(gpu_support support/gpu core_support descant_devices)
test_support(program_support support/program gpu_support descant_ui X11::X11 PkgConfig::jack PkgConfig::rtmidi)
# X11 takes common words for macros.
set_source_files_properties(support/program/desktop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_subdirectory(mock_driver)
target_compile_definitions(gpu_support PUBLIC DESCANT_MOCK_DRIVER="$<TARGET_FILE:mock_driver>")

test_program(engines gpu_support)
test_program(end_to_end program_support)
add_dependencies(end_to_end_tests descant mock_driver)
