# Debian's cross toolchain for CMAKE_SYSTEM_PROCESSOR. CTest runs the tests under qemu-user.
set(CMAKE_SYSTEM_NAME Linux)
set(triplet ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)
find_program(CMAKE_C_COMPILER ${triplet}-gcc)
if(NOT CMAKE_C_COMPILER)
    string(REPLACE _ - package gcc-${triplet})
    message(FATAL_ERROR "Fenceline needs ${triplet}-gcc: install it, for example with 'apt install ${package}'.")
endif()
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-${CMAKE_SYSTEM_PROCESSOR} -L /usr/${triplet})
