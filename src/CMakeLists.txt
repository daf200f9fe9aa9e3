# One library for each folder. A folder includes and links only the folders declared before it.
function(descant_folder name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(descant_${name} STATIC ${sources})
  foreach(source ${sources})
    # Highway's kernels include themselves.
    file(STRINGS ${source} includes_itself REGEX "foreach_target.h")
    if(includes_itself)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      if(DESCANT_FUZZ) # They would take minutes to optimise, and no parser runs them.
        set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -O0)
      endif()
    endif()
  endforeach()
  target_include_directories(descant_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(descant_${name} ${ARGN})
endfunction()

file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/assets/*.toml ${PROJECT_SOURCE_DIR}/shaders/*.glsl ${PROJECT_SOURCE_DIR}/bench/locations/*.toml)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(
  OUTPUT embedded_assets.cpp
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}" -DOUTPUT=embedded_assets.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${embedded_paths} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  COMMENT "Embedding presets, palettes, styles, tunes and shaders"
  VERBATIM)

# The core, which needs no SDL, OpenGL, RtMidi or Dear ImGui.
descant_folder(base PUBLIC fmt::fmt Threads::Threads)
target_sources(descant_base PRIVATE embedded_assets.cpp)
descant_folder(math PUBLIC descant_base PkgConfig::mpfr glm::glm hwy::hwy)
descant_folder(platform PUBLIC descant_base PRIVATE TBB::tbb PkgConfig::uchardet ${CMAKE_DL_LIBS})
descant_folder(formula PUBLIC descant_math descant_platform)
descant_folder(midi PUBLIC descant_math descant_platform)
descant_folder(scene PUBLIC descant_formula descant_midi PRIVATE tomlplusplus::tomlplusplus)
descant_folder(music PUBLIC descant_scene PRIVATE PkgConfig::kissfft-float)
descant_folder(audio PUBLIC descant_music PRIVATE PkgConfig::fluidsynth)
descant_folder(render PUBLIC descant_scene)
descant_folder(families PUBLIC descant_render descant_music)
descant_folder(signature PUBLIC descant_families)
descant_folder(import PUBLIC descant_families PRIVATE ZLIB::ZLIB PNG::PNG stb PkgConfig::sndfile)
descant_folder(export PUBLIC descant_signature descant_audio PRIVATE ZLIB::ZLIB PkgConfig::sndfile)
add_library(descant_core INTERFACE)
target_link_libraries(descant_core INTERFACE descant_import descant_export)

# Some shaders are also compiled as C++.
target_include_directories(descant_render PUBLIC ${PROJECT_SOURCE_DIR})
# Kernels are built for AVX-512, AVX2, NEON and a portable target. They keep vectors in structs, which SVE forbids.
target_compile_definitions(descant_math PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
target_compile_definitions(descant_export PUBLIC DESCANT_VERSION="${PROJECT_VERSION}")

if(DESCANT_CORE_ONLY)
  return()
endif()

# The GPU engines, which draw in an OpenGL context that the caller gives them.
descant_folder(gpu PUBLIC descant_families glad)

# The program.
descant_folder(devices PUBLIC descant_gpu descant_audio SDL2::SDL2 PRIVATE PkgConfig::rtmidi)
descant_folder(session PUBLIC descant_devices descant_core)
descant_folder(ui PUBLIC descant_session PRIVATE PkgConfig::imgui)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(descant ${cli_sources})
set_source_files_properties(cli/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(descant PRIVATE descant_ui CLI11::CLI11)
set_target_properties(descant PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
