# What the targets check is a library, so that the tests can replay the corpus under any compiler.
nerode_layer(fuzz FOLDER "${CMAKE_CURRENT_SOURCE_DIR}" USES nerode_library nerode_automaton_files
  PRIVATE PkgConfig::RE2)

if(NERODE_LIBFUZZER)
  set(engine -fsanitize=fuzzer)
  if(DEFINED ENV{LIB_FUZZING_ENGINE})
    separate_arguments(engine NATIVE_COMMAND "$ENV{LIB_FUZZING_ENGINE}")
  endif()
  foreach(target automata engines equivalence readers scanners)
    add_executable(${target}_fuzzer main.cc)
    target_compile_definitions(${target}_fuzzer PRIVATE NERODE_TARGET="${target}")
    target_link_libraries(${target}_fuzzer PRIVATE nerode_fuzz ${engine})
  endforeach()
endif()
