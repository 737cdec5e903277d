# navwatch_library(NAME FOLDER [LIBRARY...]): every source below FOLDER as the library navwatch_NAME.
function(navwatch_library name folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    add_library(navwatch_${name} STATIC ${sources})
    target_link_libraries(navwatch_${name} PUBLIC navwatch_base ${ARGN})
endfunction()

# navwatch_quick_to_compile(TARGET...): for code that no sample runs through, where compiling costs more than running.
function(navwatch_quick_to_compile)
    foreach(target IN LISTS ARGN)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endforeach()
endfunction()

# navwatch_merge(NAME LIBRARY...): compiles the libraries' sources as one file, the library NAME, and leaves each of them
# as a pointer to it. A file that uses JSON spends most of its time on the same templates, so this shortens a cold build.
# -DCMAKE_UNITY_BUILD=OFF undoes it, which suits repeated edits.
function(navwatch_merge name)
    if(NOT CMAKE_UNITY_BUILD OR NAVWATCH_SANITIZE)
        return()
    endif()
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/empty.cpp" CONTENT "")
    add_library(${name} STATIC)
    target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
    navwatch_quick_to_compile(${name})
    foreach(library IN LISTS ARGN)
        get_target_property(sources ${library} SOURCES)
        get_target_property(needs ${library} LINK_LIBRARIES)
        list(REMOVE_ITEM needs ${ARGN})
        target_sources(${name} PRIVATE ${sources})
        target_link_libraries(${name} PUBLIC ${needs})
        set_target_properties(${library} PROPERTIES SOURCES "${PROJECT_BINARY_DIR}/empty.cpp")
        target_link_libraries(${library} PUBLIC ${name})
    endforeach()
endfunction()
