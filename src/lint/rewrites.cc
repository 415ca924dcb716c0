#include "lint/rewrites.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "regex/set_writer.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

class Rewriter {
 public:
  Rewriter(const Layout& layout, const Usage& usage)
      : layout_(layout), dialect_(layout.pattern().reading.rules()), sets_(usage) {}

  void AddFor(const Rivalry& rivalry, const Contest& contest) {
    contested_.clear();
    for (const auto& path : contest.paths) {
      for (const std::optional<NodeId> place : path) {
        if (place && layout_.regex()[*place].kind == NodeKind::kChars) contested_.insert(*place);
      }
    }
    std::set<const Ast*> seen;
    for (const NodeId place : contested_) {
      const std::vector<const Ast*> path = layout_.PathTo(layout_.SpanOf(place));
      for (size_t length = path.size(); length > 0; --length) {
        const Path part = std::span(path).first(length);
        if (!seen.insert(part.back()).second) continue;
        if (part.back()->is(Kind::kRepeat)) AddForRepeat(part);
        if (part.back()->is(Kind::kAlternate) && rivalry.loop &&
            Encloses(*rivalry.loop, part.back()->span))
          AddForBranches(*part.back());
      }
    }
    if (!rivalry.second || rivalry.loop) return;
    std::vector<const Ast*> path = layout_.PathTo(*rivalry.second);
    while (path.back()->is(Kind::kGroup)) path.push_back(path.back()->children.data());
    if (!path.back()->is(Kind::kRepeat)) return;
    AddGuards(path);
    // Ruby's =~ and index give the place where an attempt began, whatever \K does.
    const Language* language = layout_.pattern().reading.language;
    if (Has(Feature::kKeep) && (language == nullptr || language->id != Language::Id::kRuby))
      AddSkip(path);
  }

  void AddForRecursion(const Ast& loop) {
    // In Java's possessive loop, no iteration gives text back to let the next reach the minimum.
    if (loop.greedy && loop.min <= 1) Replace(loop.span, TextOf(loop) + '+');
    const Ast& body = loop.children[0];
    const Ast& inner = body.children[0];
    CharSet all;
    for (const Ast& branch : inner.children) {
      const std::optional<CharSet> set = SetOf(branch);
      if (!set) return;
      all = all | *set;
    }
    if (const std::optional<std::string> text = sets_.Write(all))
      Replace(body.is_plain_group() ? body.span : inner.span, *text);
  }

  std::vector<Candidate> Take() && {
    std::vector<Candidate> rewrites;
    std::set<std::string> seen;
    for (auto& [cost, rewrite] : by_cost_) {
      if (seen.insert(rewrite.text).second) rewrites.push_back(std::move(rewrite));
    }
    return rewrites;
  }

 private:
  using Kind = Ast::Kind;
  using Path = std::span<const Ast* const>;  // from the root down

  enum class Manner : uint8_t { kGentle, kDrastic };

  bool Has(Feature feature) const { return dialect_.syntax.features.Has(feature); }
  std::string TextOf(SourceSpan span) const { return std::string(layout_.TextOf(span)); }
  std::string TextOf(const Ast& part) const { return TextOf(part.span); }

  std::optional<CharSet> SetOf(const Ast& part) const {
    const std::optional<NodeId> id = layout_.NodeOf(part);
    if (!id || layout_.regex()[*id].kind != NodeKind::kChars) return std::nullopt;
    return layout_.regex().sets()[layout_.regex()[*id].set];
  }

  // To stand in a look-around, where its groups must not count.
  std::string CopyOf(Ast part) const {
    for (Ast* node : NodesOf(part)) {
      if (!node->is(Kind::kCapture)) continue;
      node->kind = Kind::kGroup;
      node->text = "(?:";
    }
    return Spell(part, dialect_);
  }
  std::string BareCopyOf(const Ast& part) const {
    return part.is_plain_group() || part.is(Kind::kCapture) ? BareCopyOf(part.children[0])
                                                            : CopyOf(part);
  }

  void Replace(SourceSpan span, const std::string& text, Manner manner = Manner::kGentle) {
    const size_t length = span.end - span.begin;
    std::string whole = layout_.pattern().text;
    whole.replace(span.begin, length, text);
    by_cost_.emplace(text.size() - std::min(text.size(), length),
                     Candidate{std::move(whole), manner == Manner::kGentle});
  }
  void Insert(size_t at, const std::string& text) { Replace({at, at}, text); }

  void AddForRepeat(Path path) {
    const Ast& repeat = *path.back();
    const Ast& body = repeat.children[0];
    if (repeat.min == 0) Replace(repeat.span, "", Manner::kDrastic);
    const bool can_be_possessive =
        repeat.greedy && SetOf(body) && CanBePossessive(repeat.text, dialect_.syntax);
    // A loop around it would go round once for each character, and Java, Perl and PHP limit that.
    const bool spares_iterations =
        can_be_possessive && std::ranges::any_of(path.first(path.size() - 1), [](const Ast* outer) {
          return outer->is(Kind::kRepeat) && outer->max > 1;
        });
    if (repeat.max > 1 && !spares_iterations) {
      Replace(repeat.span, TextOf(body), Manner::kDrastic);
      Replace(repeat.span, TextOf(body) + '?', Manner::kDrastic);
    }
    AddNarrowings(body);
    if (repeat.possessive) return;
    // Python 3.11's possessive repeat of a group is not to be trusted, and an atomic group is.
    if (can_be_possessive) {
      Insert(repeat.span.end, "+");
    } else if (Has(Feature::kAtomic)) {
      Replace(repeat.span, fmt::format("(?>{})", TextOf(repeat)),
              repeat.greedy ? Manner::kGentle : Manner::kDrastic);
    }
    if (repeat.max > 1) Insert(repeat.span.end, fmt::format("(?!{})", BareCopyOf(body)));
    AddWithNeighbours(path);
  }

  // Takes from one character what each of the contested reads takes.
  void AddNarrowings(const Ast& part) {
    if (part.is(Kind::kCapture)) return AddNarrowings(part.children[0]);
    const std::optional<CharSet> own = SetOf(part);
    if (!own) return;
    for (const NodeId place : contested_) {
      const CharSet rest = *own - layout_.regex().sets()[layout_.regex()[place].set];
      if (rest.empty() || rest == *own) continue;
      const std::vector names = {TextOf(part), TextOf(layout_.SpanOf(place))};
      if (const std::optional<std::string> text = sets_.Write(rest, names))
        Replace(part.span, *text);
      Replace(part.span, fmt::format("(?:(?!{}){})", names[1], names[0]));
    }
  }

  void AddWithNeighbours(Path path) {
    constexpr size_t kMostFollowers = 4;
    const Ast& repeat = *path.back();
    while (path.size() > 1 &&
           (path[path.size() - 2]->is(Kind::kCapture) || path[path.size() - 2]->is_plain_group()))
      path = path.first(path.size() - 1);
    if (path.size() < 2 || !path[path.size() - 2]->is(Kind::kConcat)) return;
    const std::vector<Ast>& parts = path[path.size() - 2]->children;
    const auto index = static_cast<size_t>(path.back() - parts.data());
    const SourceSpan own = parts[index].span;
    // \d+\.?\d* is \d+(?:\.\d*)?
    if (const Ast& before = parts[index - std::min<size_t>(index, 1)];
        index > 0 && before.min == 0 && before.max > 0) {
      const std::string once = TextOf(before.children[0]) + (before.max > 1 ? "+" : "");
      Replace({before.span.begin, own.end}, fmt::format("(?:{}{})?", once, TextOf(own)));
    }
    if (!Has(Feature::kAtomic)) return;
    for (const Ast& last :
         std::span(parts).subspan(index + 1, std::min(kMostFollowers, parts.size() - index - 1))) {
      const SourceSpan span = {own.begin, last.span.end};
      std::string text = TextOf(span);
      // A lazy loop stops at once before what may be empty.
      const Manner if_lazy =
          last.is(Kind::kRepeat) && last.min == 0 ? Manner::kDrastic : Manner::kGentle;
      Replace(span, fmt::format("(?>{})", text), repeat.greedy ? Manner::kGentle : if_lazy);
      if (repeat.greedy)
        Replace(span, fmt::format("(?>{})", text.insert(repeat.span.end - own.begin, "?")),
                if_lazy);
    }
  }

  void AddForBranches(const Ast& alternation) {
    const std::vector<Ast>& branches = alternation.children;
    std::vector<const Ast*> earlier;
    for (size_t i = 0; i < branches.size(); ++i) {
      const Ast& branch = branches[i];
      if (std::ranges::none_of(contested_, [&](NodeId place) {
            return Encloses(branch.span, layout_.SpanOf(place));
          }))
        continue;
      Replace(i > 0 ? SourceSpan{branches[i - 1].span.end, branch.span.end}
                    : SourceSpan{branch.span.begin, branches[1].span.begin},
              "", Manner::kDrastic);
      AddNarrowings(branch);
      for (const Ast* rival : earlier) {
        Insert(branch.span.begin, fmt::format("(?!{})", BareCopyOf(*rival)));
        Replace({rival->span.begin, rival->span.begin}, fmt::format("(?!{})", BareCopyOf(branch)),
                Manner::kDrastic);
      }
      earlier.push_back(&branch);
    }
    if (Has(Feature::kAtomic))
      Replace(alternation.span, fmt::format("(?>{})", TextOf(alternation)));
  }

  // A path that enters the loop where an earlier one was inside it can only fail as that one did. A
  // look-behind can tell, and so does the work of a memo.
  void AddGuards(Path path) {
    const Ast& loop = *path.back();
    Insert(loop.span.begin, "\\b");
    Insert(loop.span.begin, fmt::format("(?<!{})", BareCopyOf(loop.children[0])));
    std::string way_in;
    for (size_t i = 0; i + 1 < path.size(); ++i) {
      if (!path[i]->is(Kind::kConcat)) continue;
      for (const Ast& part : std::span(path[i]->children.data(), path[i + 1])) {
        if (part.is(Kind::kSetFlags) || part.is(Kind::kComment)) continue;
        const bool needs_no_group =
            part.is(Kind::kCapture) && !part.children[0].is(Kind::kAlternate);
        way_in += CopyOf(needs_no_group ? part.children[0] : part);
      }
    }
    Insert(loop.span.begin, fmt::format("(?<!{}{}+?)", way_in, CopyOf(loop.children[0])));
  }

  // The same with no look-behind of varying length. The search enters each run of the loop's
  // characters once, and skips to the first place at which the pattern can reach the loop.
  void AddSkip(Path path) {
    const auto sequence = std::ranges::find(path, Kind::kConcat, &Ast::kind);
    if (sequence == path.end() || !SetOf(path.back()->children[0])) return;
    const std::vector<Ast>& parts = (*sequence)->children;
    const auto first =
        std::ranges::find_if_not(parts, [](const Ast& part) { return part.is(Kind::kSetFlags); });
    const SourceSpan way_in = {first->span.begin, sequence[1]->span.begin};
    if (way_in.begin >= way_in.end) return;
    Replace(way_in, fmt::format(R"((?<!{0})(?>{0}*?\K{1}))", BareCopyOf(path.back()->children[0]),
                                TextOf(way_in)));
  }

  const Layout& layout_;
  const Dialect& dialect_;
  SetWriter sets_;
  std::set<NodeId> contested_;                // the reads of the paths that compete
  std::multimap<size_t, Candidate> by_cost_;  // in bytes added
};

}  // namespace

std::vector<Candidate> RewritesFor(const Slowness& slowness, const Layout& layout,
                                   const Usage& usage) {
  Rewriter rewriter(layout, usage);
  const std::vector<Rivalry> rivalries = RivalriesOf(slowness, layout);
  for (size_t i = 0; i < rivalries.size(); ++i) rewriter.AddFor(rivalries[i], slowness.contests[i]);
  return std::move(rewriter).Take();
}

std::vector<Candidate> RewritesForRecursion(const Ast& loop, const Layout& layout,
                                            const Usage& usage) {
  Rewriter rewriter(layout, usage);
  rewriter.AddForRecursion(loop);
  return std::move(rewriter).Take();
}

}  // namespace nerode
