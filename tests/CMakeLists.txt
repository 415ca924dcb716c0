# What no one layer can test: the product as it is installed, documented, measured and run on a cluster.
# Debian's python3-yaml is for Debian's Python, which may not be the first on the PATH.
find_program(NERODE_PYTHON python3 HINTS /usr/bin REQUIRED)

# Further arguments go to add_test.
function(nerode_whole_test name)
  add_test(NAME whole.${name} ${ARGN}
    COMMAND "${NERODE_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py")
  # The long ones start first.
  set_tests_properties(whole.${name} PROPERTIES COST 1000 TIMEOUT 900
    ENVIRONMENT "NERODE_BUILD=${PROJECT_BINARY_DIR}")
endfunction()

foreach(name IN ITEMS action antlr docs hunt install slurm)
  nerode_whole_test(${name})
endforeach()
# It builds the library a second time, so it runs only under `scripts/test -C all`, as in CI.
nerode_whole_test(fetch CONFIGURATIONS all)
