# The core's header-only libraries. Emscripten must not see /usr/include, where the host's C library lives, so each
# library's folder is linked into a private one.
set(navwatch_headers "${PROJECT_BINARY_DIR}/headers")
file(MAKE_DIRECTORY "${navwatch_headers}")

foreach(header nlohmann/json.hpp fmt/format.h)
    get_filename_component(folder "${header}" DIRECTORY)
    find_path(${folder}_parent "${header}" PATHS /usr/local/include /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    file(CREATE_LINK "${${folder}_parent}/${folder}" "${navwatch_headers}/${folder}" SYMBOLIC)
endforeach()

add_library(navwatch_base INTERFACE)
target_include_directories(navwatch_base INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_compile_definitions(navwatch_base INTERFACE NAVWATCH_VERSION="${PROJECT_VERSION}")
target_include_directories(navwatch_base SYSTEM INTERFACE "$<BUILD_INTERFACE:${navwatch_headers}>")

if(EMSCRIPTEN)
    target_compile_definitions(navwatch_base INTERFACE FMT_HEADER_ONLY)
else()
    find_package(fmt REQUIRED)
    target_link_libraries(navwatch_base INTERFACE fmt::fmt $<INSTALL_INTERFACE:nlohmann_json::nlohmann_json>)
endif()
