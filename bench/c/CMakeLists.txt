# The library's rings once more, with CAS loops for their tickets and otherwise compiled alike.
add_library(lcrq_cas OBJECT ../../native/src/lcrq/crq.c ../../native/src/lcrq/lcrq.c)
target_include_directories(lcrq_cas PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/native/include)
get_target_property(library_options fenceline_objects COMPILE_OPTIONS)
target_compile_options(lcrq_cas PRIVATE ${library_options} -include ${CMAKE_CURRENT_SOURCE_DIR}/queues/cas_tickets.h)
set_target_properties(lcrq_cas PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

file(GLOB probe_sources CONFIGURE_DEPENDS harness/*.c probes/*.c queues/*.c)
add_executable(probe main.c peers/absent.c ${probe_sources})
target_include_directories(probe PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(probe lcrq_cas fenceline_static Threads::Threads)

# The peers order memory by fences and assembly that the sanitizers cannot follow.
if(FENCELINE_SANITIZE)
    target_compile_definitions(probe PRIVATE WITHOUT_PEERS)
else()
    target_sources(probe PRIVATE peers/ck_ring.c)
    include(CheckLanguage)
    check_language(CXX)
    if(CMAKE_CXX_COMPILER)
        enable_language(CXX)
        target_sources(probe PRIVATE peers/atomic_queue.cpp peers/boost_spsc.cpp peers/readerwriterqueue.cpp)
        set_target_properties(probe PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
    else()
        target_compile_definitions(probe PRIVATE WITHOUT_CXX)
    endif()
endif()

# A peer compiles to nothing without its header, and no build tool sees a missing header arrive. This glob does.
file(GLOB peer_headers CONFIGURE_DEPENDS
    /usr/include/ck_ring.h /usr/local/include/ck_ring.h
    /usr/include/*/atomic_queue.h /usr/local/include/*/atomic_queue.h
    /usr/include/*/readerwriterqueue.h /usr/local/include/*/readerwriterqueue.h
    /usr/include/boost/*/spsc_queue.hpp /usr/local/include/boost/*/spsc_queue.hpp)
string(MD5 installed_peers "${peer_headers}")
target_compile_definitions(probe PRIVATE INSTALLED_PEERS=0x${installed_peers})

add_library(distance MODULE harness/distance.c)
target_include_directories(distance PRIVATE ${PROJECT_SOURCE_DIR}/native/include)

if(FENCELINE_JDK)
    add_library(empty_call MODULE empty_call.c)
    target_include_directories(empty_call SYSTEM PRIVATE ${FENCELINE_JDK}/include ${FENCELINE_JDK}/include/linux)
endif()

# For the head of a report: the compiler, then the library's flags.
string(REPLACE GNU GCC compiler "${CMAKE_C_COMPILER_ID}")
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}" build_flags)
set(library_flags
    -D$<JOIN:$<TARGET_PROPERTY:fenceline_objects,COMPILE_DEFINITIONS>,\ -D>
    ${build_flags}
    ${CMAKE_C_COMPILE_OPTIONS_PIC}
    -fvisibility=$<TARGET_PROPERTY:fenceline_objects,C_VISIBILITY_PRESET>
    ${library_options}
    -std=c${CMAKE_C_STANDARD})
file(GENERATE OUTPUT compiler.txt CONTENT "${compiler} ${CMAKE_C_COMPILER_VERSION}\n$<JOIN:${library_flags}, >\n")

foreach(requests verify measure)
    add_test(NAME probe_${requests}_test
        COMMAND sh -c [["$0" <"$1"]] $<TARGET_FILE:probe> ${CMAKE_CURRENT_SOURCE_DIR}/test/${requests}.requests)
    set_tests_properties(probe_${requests}_test PROPERTIES TIMEOUT 480)
endforeach()
