# The core as other projects see it: Navwatch::NAME for each library in core/, and Navwatch::core for all of them.
get_property(navwatch_core_targets DIRECTORY "${PROJECT_SOURCE_DIR}/core" PROPERTY BUILDSYSTEM_TARGETS)
list(FILTER navwatch_core_targets INCLUDE REGEX "^navwatch_")

add_library(navwatch_core INTERFACE)
target_link_libraries(navwatch_core INTERFACE ${navwatch_core_targets})
list(APPEND navwatch_core_targets navwatch_core)

foreach(target IN LISTS navwatch_core_targets)
    string(REGEX REPLACE "^navwatch_" "" name ${target})
    add_library(Navwatch::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    target_compile_features(${target} INTERFACE cxx_std_20)
endforeach()
set_target_properties(navwatch_base PROPERTIES EXPORT_NAME base)
