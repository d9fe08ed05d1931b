# The library's queues once more, with hooks.h in place of the hardware. The scenarios get it too; the explorer does not.
set(explored ${sources})
list(FILTER explored EXCLUDE REGEX "/(message_[a-z]+|for_java|fences|mesh|status)\\.c$")
add_library(explored OBJECT ${explored} fixture.c rings.c streams.c waiting.c)
target_include_directories(explored PRIVATE ${PROJECT_SOURCE_DIR}/native/include)
target_compile_options(explored PRIVATE -O1 -include ${CMAKE_CURRENT_SOURCE_DIR}/hooks.h)

add_executable(explore_test memory_model.c scheduler.c ../history.c)
target_link_libraries(explore_test explored)
add_test(NAME explore_test COMMAND explore_test)
set_tests_properties(explore_test PROPERTIES TIMEOUT 480)
