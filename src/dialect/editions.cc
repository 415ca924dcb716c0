#include "dialect/editions.h"

#include <fmt/format.h>
#include <map>
#include <mutex>

#include "support/bad_input.h"
#include "support/release.h"

namespace nerode {
namespace {

const Dialect& Lasting(const Dialect& dialect) {
  static std::mutex mutex;
  static std::map<std::tuple<decltype(dialect.Key()), std::string, bool>, Dialect> kept;
  std::tuple key(dialect.Key(), dialect.release, dialect.names_release);
  const std::scoped_lock lock(mutex);
  return kept.try_emplace(std::move(key), dialect).first->second;
}

Dialect Evolved(Dialect dialect, std::string_view version) {
  const Dialect first = dialect;
  const auto has_come = [&](std::string_view release) {
    return Release::Of(release) <= Release::Of(version);
  };
  ChangeThroughout(dialect, [&](Dialect& rules) {
    rules.release = version;
    for (const auto& [release, unicode] : first.history.unicode) {
      if (has_come(release)) rules.semantics.unicode = unicode;
    }
    for (const RuleChange& change : first.history.changes) {
      if (!has_come(change.release)) continue;
      change.apply(rules);
      rules.variant = change.release;
    }
  });
  dialect.names_release = dialect != first;
  return dialect;
}

}  // namespace

const Dialect& AtRelease(const Dialect& first, std::string_view version) {
  return Release::Of(version) ? Lasting(Evolved(first, version)) : first;
}

const Dialect& AtNamedRelease(const Dialect& first, std::string_view version) {
  const History& history = first.history;
  if (history.first.empty()) throw BadInput(first.name + " has no releases");
  if (Release::Of(version) < Release::Of(history.first)) {
    throw BadInput(
        fmt::format("the rules of {0} are known from {0}@{1} to {0}@{2}, and not for '{3:.40}'",
                    first.name, history.first, history.newest, version));
  }
  Dialect dialect = Evolved(first, version);
  dialect.names_release = true;
  return Lasting(dialect);
}

const Dialect& WithUnicode(const Dialect& dialect, UnicodeVersion version) {
  Dialect changed = dialect;
  ChangeThroughout(changed, [&](Dialect& rules) { rules.semantics.unicode = version; });
  return Lasting(changed);
}

const Dialect& WithRuleOf(const Dialect& dialect, const DialectRule& rule, const Dialect& model) {
  Dialect changed = dialect;
  rule.copy(model, changed);
  for (auto& [mode, rules] : changed.by_mode) {
    const auto copy = std::make_shared<Dialect>(*rules);
    rule.copy(model.In({mode}), *copy);
    rules = copy;
  }
  ChangeThroughout(changed, [&](Dialect& rules) {
    rules.variant += fmt::format("/{} of {}", rule.id, model.id());
  });
  return Lasting(changed);
}

std::string_view ReleaseOf(const Dialect& dialect) {
  return dialect.release.empty() ? dialect.history.first : dialect.release;
}

std::optional<std::string_view> StandInReleaseOf(const Dialect& dialect) {
  const History& history = dialect.history;
  const std::optional<Release> own = Release::Of(dialect.release);
  const std::optional<Release> newest = Release::Of(history.newest);
  if (!own || !newest) return std::nullopt;
  if (own < Release::Of(history.first)) return history.first;
  return own->IsPast(*newest) ? std::optional(history.newest) : std::nullopt;
}

}  // namespace nerode
