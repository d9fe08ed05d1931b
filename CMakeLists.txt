cmake_minimum_required(VERSION 3.20)
project(fenceline VERSION 0.1.0 DESCRIPTION "Lock-free queues between pinned threads" LANGUAGES C)

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(FENCELINE_TESTS "Build the tests and benchmarks" ${top_level})
option(FENCELINE_WERROR "Treat warnings as errors" OFF)
set(FENCELINE_JDK "" CACHE PATH "A JDK's folder; adds the JNI functions to the shared library")
set(FENCELINE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(top_level AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra $<$<BOOL:${FENCELINE_WERROR}>:-Werror>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
    # Otherwise each atomic is a call into libgcc.
    add_compile_options(-mno-outline-atomics)
endif()
if(FENCELINE_SANITIZE)
    add_compile_options(-g -fsanitize=${FENCELINE_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${FENCELINE_SANITIZE})
endif()

file(GLOB sources CONFIGURE_DEPENDS native/src/*/*.c)
add_library(fenceline_objects OBJECT ${sources})
target_include_directories(fenceline_objects PRIVATE native/include)
target_compile_options(fenceline_objects PRIVATE -fno-semantic-interposition)
set_target_properties(fenceline_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

add_library(fenceline SHARED $<TARGET_OBJECTS:fenceline_objects>)
add_library(fenceline_static STATIC $<TARGET_OBJECTS:fenceline_objects>)
foreach(library fenceline fenceline_static)
    add_library(fenceline::${library} ALIAS ${library})
    set_target_properties(${library} PROPERTIES OUTPUT_NAME fenceline)
    target_include_directories(${library} PUBLIC
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/native/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
# The number rises only if a built program would break. Programs that ask for plain libfenceline.so find a link.
set_target_properties(fenceline PROPERTIES SOVERSION 1)
# A jar cannot hold a link.
add_custom_command(TARGET fenceline POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:fenceline> ${PROJECT_BINARY_DIR}/jar/libfenceline.so)
# Calls inside the library stay inside it: no PLT, and no mix-up between two copies in one process.
target_link_options(fenceline PRIVATE LINKER:-Bsymbolic-functions,-z,noexecstack)
# A function that libc lacks fails the load, where it would otherwise kill the process at its first call.
target_link_options(fenceline PRIVATE LINKER:-z,now)

if(FENCELINE_JDK)
    target_sources(fenceline PRIVATE native/src/jvm/jni/jni_calls.c native/src/jvm/jni/jni_system_calls.c)
    target_include_directories(fenceline SYSTEM PRIVATE ${FENCELINE_JDK}/include ${FENCELINE_JDK}/include/linux)
    set_target_properties(fenceline PROPERTIES C_VISIBILITY_PRESET hidden)
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/fenceline)
install(TARGETS fenceline fenceline_static EXPORT fenceline)
install(DIRECTORY native/include/ TYPE INCLUDE)
install(EXPORT fenceline NAMESPACE fenceline:: FILE fenceline-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(fenceline-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/fenceline-config-version.cmake DESTINATION ${package_dir})
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(native/cmake/fenceline.pc.in fenceline.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/fenceline.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(FENCELINE_TESTS)
    enable_testing()
    find_package(Threads REQUIRED)
    add_subdirectory(native/test)
    if(NOT CMAKE_CROSSCOMPILING)
        add_subdirectory(bench/c)
        # examples/run compiles it for itself. This gives it the warnings, and clang-tidy its flags.
        add_library(example_in_c OBJECT examples/shout.c)
        target_include_directories(example_in_c PRIVATE native/include)
    endif()
endif()
