# cmake -B build --toolchain node_modules/omp-wasm/cmake/toolchain.cmake

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm64)
set(UNIX ON)

# On Windows only npm's wrappers can be executed. They are beside node_modules, or in its .bin.
get_filename_component(OMP_WASM_ROOT "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
function(omp_wasm_tool variable command script)
  if(CMAKE_HOST_WIN32)
    find_program(${variable} "${command}.cmd" HINTS "${OMP_WASM_ROOT}/../.bin" "${OMP_WASM_ROOT}/../.." REQUIRED)
  else()
    set(${variable} "${OMP_WASM_ROOT}/dist/${script}" CACHE FILEPATH "")
  endif()
endfunction()

omp_wasm_tool(CMAKE_C_COMPILER omp-wasm-cc cc.cjs)
omp_wasm_tool(CMAKE_CXX_COMPILER omp-wasm-c++ cxx.cjs)
omp_wasm_tool(CMAKE_AR omp-wasm-ar ar.cjs)
set(CMAKE_CROSSCOMPILING_EMULATOR node "${OMP_WASM_ROOT}/dist/emulator.cjs")
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

foreach(language C CXX)
  set(CMAKE_${language}_ARCHIVE_CREATE "<CMAKE_AR> qcs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_APPEND "<CMAKE_AR> qs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_FINISH "")
  set(CMAKE_EXECUTABLE_SUFFIX_${language} .wasm)
  # The runtime is part of every module, so there is no library to find.
  set(OpenMP_${language}_FLAGS -fopenmp CACHE STRING "")
  set(OpenMP_${language}_LIB_NAMES "" CACHE STRING "")
endforeach()

# The host's libraries and headers are of no use to a module.
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
