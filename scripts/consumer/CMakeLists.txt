cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES C)

find_package(fenceline 0.1 REQUIRED)
find_package(Threads REQUIRED)
foreach(library fenceline fenceline_static)
    add_executable(with_${library} example.c)
    target_link_libraries(with_${library} fenceline::${library} Threads::Threads)
endforeach()
