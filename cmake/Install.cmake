# cmake --install, and the .deb of cpack. Adapters, ledgers and page assets are inside verify.
include(CMakePackageConfigHelpers)

install(TARGETS verify)
install(PROGRAMS "$<TARGET_FILE_DIR:verify>/nerode-flex" TYPE BIN)
install(PROGRAMS scripts/slurm RENAME verify-slurm TYPE BIN)
install(TARGETS nerode EXPORT nerode)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
install(DIRECTORY corpus/automata corpus/scanners corpus/sources DESTINATION "${CMAKE_INSTALL_DOCDIR}/corpus")

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/nerode")
install(EXPORT nerode FILE nerode-config.cmake NAMESPACE nerode:: DESTINATION "${package_folder}")
# A program written for one release works with every later one.
write_basic_package_version_file(nerode-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/nerode-config-version.cmake" DESTINATION "${package_folder}")

# Installs what `verify ARGUMENT...` prints, which so cannot fall behind its --help.
function(nerode_install_output folder file)
  set(path "${PROJECT_BINARY_DIR}/share/${file}")
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share")
  add_custom_command(TARGET verify POST_BUILD COMMAND verify ${ARGN} > "${path}" VERBATIM)
  install(FILES "${path}" DESTINATION "${CMAKE_INSTALL_DATADIR}/${folder}")
endfunction()

if(NOT CMAKE_CROSSCOMPILING)
  nerode_install_output(man/man1 verify.1 manual)
  nerode_install_output(bash-completion/completions verify completion bash)
  nerode_install_output(zsh/vendor-completions _verify completion zsh)
  nerode_install_output(fish/vendor_completions.d verify.fish completion fish)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Nerode")
set(CPACK_PACKAGE_DESCRIPTION "The command verify runs independent matchers beside real engines, proves
languages equal where it can, and shrinks each mismatch to a bug report.
libnerode brings the same to an engine's own tests.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, flex, libfl-dev, gcc | c-compiler, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, python3, nodejs, node-typescript, default-jdk-headless, golang-go, cargo, \
librust-regex+default-dev, perl, ruby, pcre2-utils, slurm-client")
include(CPack)
