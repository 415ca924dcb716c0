#include <string_view>

#include "oracles/programs.h"
#include "oracles/rust/oracle.h"
#include "support/escape.h"

namespace nerode {

Engine RustOracle(double timeout_seconds) {
  constexpr std::string_view kProgram =
#include "embedded/rust/adapter.rs.inc"
      ;
  constexpr std::string_view kBuild = R"sh(set -e
printf '%s\n' 'package = { name = "adapter", version = "0.0.0", edition = "2021" }' \
  'bin = [{ name = "adapter", path = "adapter.rs" }]' 'dependencies.regex = "1"' \
  'workspace = {}' > Cargo.toml
mkdir .cargo
printf '%s\n' 'source.crates-io.replace-with = "debian"' \
  'source.debian.directory = "/usr/share/cargo/registry"' > .cargo/config.toml
cargo generate-lockfile --quiet --offline
REGEX_VERSION=$(cargo pkgid --offline regex | sed 's/.*[@:#]//') \
  cargo build --quiet --offline --release --target-dir target
mv target/release/adapter .
rm -r target)sh";
  const std::string folder = BuiltFolder(
      {.name = "rust",
       .file = "adapter.rs",
       .source = kProgram,
       .toolchain = "ls -d /usr/share/cargo/registry/regex-1.* && command -v cargo && rustc -V",
       .build = std::string(kBuild)});
  return ProgramOracle("exec " + ShellWord(folder + "/adapter"), RustDialect(), timeout_seconds);
}

}  // namespace nerode
