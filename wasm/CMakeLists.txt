# navwatch.js and navwatch.wasm, at the top of the build folder, where the page's build looks for them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(navwatch_wasm ${sources})
target_link_libraries(navwatch_wasm PRIVATE navwatch_listen navwatch_playback navwatch_selftest navwatch_shore
                      navwatch_trust navwatch_tuning navwatch_coverage)
navwatch_quick_to_compile(navwatch_wasm)
set_target_properties(navwatch_wasm PROPERTIES OUTPUT_NAME navwatch RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# The compiler has optimised it. Doing so again as it is linked takes a minute.
target_link_options(navwatch_wasm PRIVATE
    -O1 --bind --no-entry
    -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=16MB -sTOTAL_STACK=4MB
    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0)
