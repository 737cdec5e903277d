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
