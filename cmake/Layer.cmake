# Most of a clean build would go into reading the same library headers for every file.
function(nerode_precompile target)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/empty.cc" CONTENT "")
  add_library(${target} OBJECT "${PROJECT_BINARY_DIR}/empty.cc")
  target_link_libraries(${target} PRIVATE fmt::fmt tsl::robin_map Threads::Threads)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <deque> <functional>
    <map> <memory> <numeric> <optional> <ostream> <span> <stdexcept> <string> <vector>
    <fmt/format.h> <tsl/robin_map.h> ${ARGN})
endfunction()

nerode_precompile(nerode_headers)
if(NERODE_TESTS)
  nerode_precompile(test_headers <gmock/gmock.h>)
  target_link_libraries(test_headers PRIVATE GTest::gmock)
  # Tests spend their time in the libraries; optimizing their own code only slows the build.
  target_compile_options(test_headers PRIVATE -O0)
endif()

# Neighbouring layers instantiate the same templates, and as one unit they compile in half the time.
# That takes 2 GB and leaves other cores idle, so it is for few cores. Tests, benchmarks and fuzz
# targets link single layers.
cmake_host_system_information(RESULT machine QUERY NUMBER_OF_LOGICAL_CORES TOTAL_PHYSICAL_MEMORY)
list(POP_FRONT machine cores megabytes)
if(CMAKE_UNITY_BUILD AND NOT (NERODE_TESTS OR NERODE_BENCH OR NERODE_LIBFUZZER)
    AND cores LESS_EQUAL 4 AND megabytes GREATER 7000)
  set(NERODE_JOINS_LAYERS TRUE)
  # By default g++ spends a tenth of its time on collecting garbage from such a unit.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
endif()

# nerode_layer(NAME [FOLDER dir] [JOINS_NEXT] [OPTIMIZED flag] [USES target...] [PRIVATE target...])
#
# Makes the library nerode_NAME of the sources in src/NAME (or FOLDER), and the test program
# NAME_test of the *_test.cc files that stand beside them. Where layers are joined, one that
# JOINS_NEXT leaves its sources to the next. A layer without hot loops is OPTIMIZED less.
function(nerode_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "JOINS_NEXT" "FOLDER;OPTIMIZED" "USES;PRIVATE")
  if(NOT layer_FOLDER)
    set(layer_FOLDER "${PROJECT_SOURCE_DIR}/src/${name}")
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${layer_FOLDER}/*.cc")
  set(tests ${sources})
  list(FILTER tests INCLUDE REGEX "_test\\.cc$")
  list(FILTER sources EXCLUDE REGEX "(_test|/main)\\.cc$")
  get_property(left_over GLOBAL PROPERTY NERODE_LEFT_OVER)
  list(PREPEND sources ${left_over})
  set_property(GLOBAL PROPERTY NERODE_LEFT_OVER "")
  if(NERODE_JOINS_LAYERS AND layer_JOINS_NEXT)
    set_property(GLOBAL PROPERTY NERODE_LEFT_OVER ${sources})
    set(sources "${PROJECT_BINARY_DIR}/empty.cc")
    list(APPEND layer_USES ${layer_PRIVATE})
  endif()

  add_library(nerode_${name} STATIC ${sources})
  target_compile_options(nerode_${name} PRIVATE "$<$<CONFIG:Release>:${layer_OPTIMIZED}>")
  target_include_directories(nerode_${name} PUBLIC "${PROJECT_SOURCE_DIR}/src")
  target_link_libraries(nerode_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE})
  target_precompile_headers(nerode_${name} REUSE_FROM nerode_headers)

  if(NERODE_TESTS AND tests)
    add_executable(${name}_test ${tests})
    target_link_libraries(${name}_test PRIVATE
      nerode_${name} nerode_testing ${layer_PRIVATE} GTest::gmock_main)
    target_compile_options(${name}_test PRIVATE -O0)
    target_compile_definitions(${name}_test PRIVATE NERODE_ROOT="${PROJECT_SOURCE_DIR}")
    target_precompile_headers(${name}_test REUSE_FROM test_headers)
    set_target_properties(${name}_test PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
    gtest_discover_tests(${name}_test TEST_PREFIX "${name}." DISCOVERY_MODE PRE_TEST
      NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60)
  endif()
endfunction()
