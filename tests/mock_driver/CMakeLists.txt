# A library that tests preload into the program. See mock_driver.cpp.
add_library(mock_driver MODULE mock_driver.cpp ../support/gpu/hostile_glsl.cpp)
target_include_directories(mock_driver PRIVATE ..)
target_link_libraries(mock_driver PRIVATE glad SDL2::SDL2 ${CMAKE_DL_LIBS})
set_target_properties(mock_driver PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
