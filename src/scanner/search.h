// A breadth-first search whose nodes are lists of numbers, and whose edges are letters.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "scanner/routes.h"
#include "support/sequence_table.h"

namespace nerode {

class ScannerSearch {
 public:
  using Node = std::vector<uint32_t>;

  ScannerSearch(TextUnit unit, Budget& budget) : unit_(unit), budget_(budget) {}

  void AddRoot(const Node& node, Start start) { Add(node, {start, std::nullopt, 0}); }
  // One letter on from the current node.
  void AddSuccessor(const Node& node, char32_t letter) { Add(node, {{}, Current(), letter}); }

  // Makes the nearest node that has not had its turn the current one.
  std::optional<Node> Next() {
    if (taken_ == nodes_.size()) return std::nullopt;
    ++taken_;
    return Node(nodes_[Current()].begin(), nodes_[Current()].end());
  }

  // What leads to the current node.
  ScannerInput Input() const {
    std::u32string letters;
    Link link = links_[Current()];
    for (; link.from; link = links_[*link.from]) letters += link.letter;
    std::ranges::reverse(letters);
    return {link.start, Encode(letters, unit_)};
  }

 private:
  enum class Place : uint32_t {};
  struct Link {
    Start start;
    std::optional<Place> from;
    char32_t letter;
  };

  Place Current() const { return IdAt<Place>(taken_ - 1); }
  void Add(const Node& node, Link link) {
    budget_.Spend(node.size() + 4);
    if (!nodes_.Intern(node).is_new) return;
    links_.Add(link);
    budget_.CheckMemory(nodes_.bytes());
  }

  TextUnit unit_;
  Budget& budget_;
  SequenceTable<Place, uint32_t> nodes_;
  IdVector<Place, Link> links_;
  size_t taken_ = 0;
};

}  // namespace nerode
