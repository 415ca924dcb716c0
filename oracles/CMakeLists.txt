# Sets `result` to the version of a library that pkg_check_modules has found under `prefix`.
# Some .pc files say 0.0.0; then the Debian package that owns the library knows better.
function(nerode_library_version result prefix)
  set(version "${${prefix}_VERSION}")
  if(version STREQUAL "0.0.0")
    set(version "unknown")
    list(GET ${prefix}_LINK_LIBRARIES 0 library)
    execute_process(COMMAND dpkg-query --search "${library}" OUTPUT_VARIABLE owner ERROR_QUIET)
    if(owner MATCHES "^([^ ]+): ")
      execute_process(COMMAND dpkg-query --show "--showformat=\${source:Upstream-Version}"
        "${CMAKE_MATCH_1}" OUTPUT_VARIABLE version)
      string(REGEX REPLACE "[+~].*" "" version "${version}")
    endif()
  endif()
  set(${result} "${version}" PARENT_SCOPE)
endfunction()

nerode_layer(oracles FOLDER "${CMAKE_CURRENT_SOURCE_DIR}" OPTIMIZED -O1
  USES nerode_campaign PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(nerode_oracles PUBLIC "${PROJECT_SOURCE_DIR}")
target_include_directories(nerode_oracles PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
file(GLOB programs CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */adapter.*)
list(FILTER programs EXCLUDE REGEX "\\.cc$")
foreach(program IN LISTS programs)
  nerode_embed(${program} ${program})
endforeach()
file(GLOB ledgers CONFIGURE_DEPENDS */known.jsonl)
file(GLOB loose_ledgers CONFIGURE_DEPENDS */loose.jsonl)
nerode_embed(known.jsonl ${ledgers} ${loose_ledgers})
nerode_embed(packages.txt "${PROJECT_SOURCE_DIR}/scripts/packages.txt")

# nerode_linked(LIBRARY FOUND condition [LINK item...] ORACLES folder function ...)
#
# Links a library that may be missing. If it is, missing.cc.in takes the place of its adapters. It
# always does in the shared library, whose users may be testing their own build of that very engine.
function(nerode_linked library)
  cmake_parse_arguments(PARSE_ARGV 1 linked "" "" "FOUND;LINK;ORACLES")
  set(is_linked FALSE)
  if(NERODE_COMMAND AND ${linked_FOUND})
    set(is_linked TRUE)
    target_link_libraries(nerode_oracles PRIVATE ${linked_LINK})
  elseif(NERODE_COMMAND)
    message(STATUS "${library} was not found, and will not be an oracle")
  endif()
  while(linked_ORACLES)
    list(POP_FRONT linked_ORACLES folder function)
    configure_file(missing.cc.in missing/${folder}.cc @ONLY)
    set(stand_in "${CMAKE_CURRENT_BINARY_DIR}/missing/${folder}.cc")
    if(is_linked)
      # In an object of its own, an adapter stays out of a link that has its stand-in.
      set_source_files_properties(${folder}/adapter.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      set_property(GLOBAL APPEND PROPERTY NERODE_STAND_INS "${stand_in}")
    else()
      set_source_files_properties(${folder}/adapter.cc PROPERTIES HEADER_FILE_ONLY ON)
      target_sources(nerode_oracles PRIVATE "${stand_in}")
    endif()
  endwhile()
endfunction()

if(NERODE_COMMAND)
  pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET GLOBAL re2)
  # re2.pc may name an older standard, and -pthread would not suit the precompiled headers.
  list(FILTER RE2_CFLAGS_OTHER EXCLUDE REGEX "^-(std=|pthread)")
  set_property(TARGET PkgConfig::RE2 PROPERTY INTERFACE_COMPILE_OPTIONS ${RE2_CFLAGS_OTHER})
  nerode_library_version(re2_version RE2)
  target_compile_definitions(nerode_oracles PRIVATE NERODE_RE2_VERSION="${re2_version}")
endif()
if(TARGET oracles_test)
  target_link_libraries(oracles_test PRIVATE PkgConfig::RE2)
endif()

foreach(module IN ITEMS libpcre2-8 oniguruma tre libhs)
  # Look afresh each time: libraries come and go between two runs.
  unset(${module}_FOUND CACHE)
  pkg_check_modules(${module} QUIET IMPORTED_TARGET GLOBAL ${module})
  if(${module}_FOUND)
    # Some .pc files pass on the options of their own build, which spoil the precompiled headers.
    set_property(TARGET PkgConfig::${module} PROPERTY INTERFACE_COMPILE_OPTIONS "")
  endif()
endforeach()
find_package(Boost CONFIG QUIET OPTIONAL_COMPONENTS regex GLOBAL)
find_package(ICU QUIET COMPONENTS uc OPTIONAL_COMPONENTS i18n GLOBAL)
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ climits NERODE_HAS_GLIBC)
check_cxx_symbol_exists(__GLIBCXX__ cstddef NERODE_HAS_LIBSTDCXX)

nerode_linked(RE2 FOUND RE2_FOUND LINK PkgConfig::RE2 ORACLES re2 Re2Oracle)
nerode_linked(PCRE2 FOUND libpcre2-8_FOUND LINK PkgConfig::libpcre2-8
  ORACLES pcre2 Pcre2Oracle pcre2-jit Pcre2JitOracle pcre2-dfa Pcre2DfaOracle)
nerode_linked(libstdc++ FOUND NERODE_HAS_LIBSTDCXX ORACLES std-regex StdRegexOracle)
nerode_linked(glibc FOUND NERODE_HAS_GLIBC ORACLES glibc GlibcOracle)
nerode_linked(Boost.Regex FOUND TARGET Boost::regex LINK Boost::regex ORACLES boost BoostOracle)
nerode_linked(Oniguruma FOUND oniguruma_FOUND LINK PkgConfig::oniguruma
  ORACLES oniguruma OnigurumaOracle)
nerode_linked(TRE FOUND tre_FOUND LINK PkgConfig::tre ORACLES tre TreOracle)
nerode_linked(Hyperscan FOUND libhs_FOUND LINK PkgConfig::libhs ORACLES hyperscan HyperscanOracle)
nerode_linked(ICU FOUND TARGET ICU::i18n LINK ICU::i18n ICU::uc ORACLES icu IcuOracle)

if(NERODE_COMMAND AND oniguruma_FOUND AND NERODE_HAS_GLIBC)
  # Oniguruma may export a regcomp and a regexec of its own. The C library must come first, or they
  # take the place of those that the glibc oracle and GoogleTest mean. g++ would move a plain -lc.
  target_link_options(nerode_oracles INTERFACE
    "-Wl,--push-state,--no-as-needed,-l:libc.so.6,--pop-state")
endif()
