# Each folder here is one benchmark, run by tools/bench. Those in C++ are built on demand.
function(navwatch_benchmark name)
    file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${name}/*.cpp")
    add_executable(bench_${name} EXCLUDE_FROM_ALL ${sources})
    target_link_libraries(bench_${name} PRIVATE test_support Threads::Threads ${ARGN})
endfunction()

navwatch_benchmark(navdat navwatch_navdat)
navwatch_benchmark(navtex navwatch_receiver)
navwatch_benchmark(dsc navwatch_host)
navwatch_benchmark(receiver navwatch_receiver navwatch_shore)
navwatch_benchmark(recording navwatch_host)
navwatch_benchmark(week navwatch_receiver navwatch_shore)
navwatch_benchmark(watch navwatch_bridge)

# The peers are needed by this benchmark alone, and tools/bench installs them.
find_library(liquid_library liquid)
find_library(itpp_library itpp)
if(liquid_library AND itpp_library)
    navwatch_benchmark(speed navwatch_receiver navwatch_recording navwatch_shore ${liquid_library} ${itpp_library})
endif()
