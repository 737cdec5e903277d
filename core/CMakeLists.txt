# Each line is also a rule: a module uses only what it names.
navwatch_library(dsp dsp)
navwatch_library(fec fec)
navwatch_library(message message)
navwatch_library(navdat navdat navwatch_dsp navwatch_fec navwatch_message)
navwatch_library(navtex navtex navwatch_dsp navwatch_message)
navwatch_library(dsc dsc navwatch_dsp navwatch_message)
navwatch_library(recording recording navwatch_dsp)
navwatch_library(receiver receiver navwatch_navdat navwatch_navtex navwatch_dsc)
navwatch_library(playback playback navwatch_receiver navwatch_recording navwatch_report)
navwatch_library(report report navwatch_message)
navwatch_library(tuning tuning navwatch_receiver)
navwatch_library(shore shore navwatch_navdat navwatch_navtex navwatch_dsc)

# KissFFT runs twice as fast in WebAssembly with relaxed arithmetic.
if(EMSCRIPTEN)
    set_source_files_properties(dsp/fft.cpp PROPERTIES COMPILE_OPTIONS -ffast-math)
endif()

navwatch_embed_bytes("${CMAKE_CURRENT_SOURCE_DIR}/shore/demo_chart.png" "${CMAKE_CURRENT_BINARY_DIR}/demo_chart.inc")
target_include_directories(navwatch_shore PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
