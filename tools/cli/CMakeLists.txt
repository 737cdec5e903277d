file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(navwatch ${sources})
target_link_libraries(navwatch PRIVATE navwatch_bridge navwatch_coverage)
set_target_properties(navwatch PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
