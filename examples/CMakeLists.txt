add_subdirectory(benchmarks)
add_subdirectory(paper)
add_subdirectory(embedding)
