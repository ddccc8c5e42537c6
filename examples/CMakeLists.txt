add_subdirectory(shot)
add_subdirectory(benchmarks)
