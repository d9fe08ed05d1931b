# The library's queues once more, with hooks.h in place of the hardware. The scenarios get it too; the explorer does not.
set(explored ${sources})
list(FILTER explored EXCLUDE REGEX "/(message_(endpoints|file|life|waiter)|for_java|fences|mesh|status|wide_copy)\\.c$")
add_library(explored OBJECT ${explored})
add_library(scenarios OBJECT fixture.c messages.c phases.c rings.c streams.c waiting.c)
foreach(library explored scenarios)
    target_include_directories(${library} PRIVATE ${PROJECT_SOURCE_DIR}/native/include)
    target_compile_options(${library} PRIVATE -O1 -include ${CMAKE_CURRENT_SOURCE_DIR}/hooks.h)
endforeach()
# clang-tidy reads the library as it is shipped, and only once.
set_target_properties(explored PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(explore_test memory_model.c scheduler.c ../history.c)
target_link_libraries(explore_test explored scenarios)
add_test(NAME explore_test COMMAND explore_test)
set_tests_properties(explore_test PROPERTIES TIMEOUT 480)
