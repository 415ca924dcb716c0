// Shapes of tree on which dialects differ, and on which engines go wrong.
#pragma once

#include "regex/regex.h"
#include "syntax/length.h"

namespace nerode {

// What a node is, or has below it.
struct Contents {
  bool group = false;
  bool assertion = false;  // or anything else that may be empty in one place and not in another
  bool repeat = false;
  bool empty_loop = false;
  bool optional_group = false;  // in a repeat that may have no iteration
  bool branched_group = false;  // in a branch
};

IdVector<NodeId, Contents> ContentsOf(const Regex& regex);

IdVector<NodeId, Length> LengthsOf(const Regex& regex);

// By number, whether a back-reference or a conditional asks about the group.
std::vector<bool> ReferredGroupsOf(const Regex& regex);

bool MayMatchEmpty(const Regex& regex);

// A quick test for the shapes below that have "empty" in their names.
bool RepeatsWhatMayBeEmpty(const Regex& regex);

// Whether it opens with \G, and has no other.
bool IsSticky(const Regex& regex);

// A loop is a repeat that can have two iterations, and it is empty if its body can be.
struct Shapes {
  bool choice = false;        // an alternation, or a repeat with a range of counts
  bool empty_option = false;  // a repeat with a range of counts whose body can be empty
  bool empty_loop = false;
  bool empty_free_loop = false;  // with two optional iterations or more
  bool group_in_loop = false;
  bool group_in_empty_loop = false;
  bool group_in_empty_option = false;
  bool optional_group_in_loop = false;
  bool branched_group_in_loop = false;
  bool assertion_in_repeat = false;
  bool nested_repeats = false;
  bool nested_empty_loops = false;
  bool lazy_repeat = false;
  bool group_behind = false;  // in a look-behind
  bool folded_reference = false;
  // Whether there is a match at all depends on which path is preferred, or on what is captured.
  bool order_decides = false;
  bool groups_decide = false;
};

Shapes ShapesOf(const Regex& regex);

}  // namespace nerode
