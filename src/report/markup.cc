#include "report/markup.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/property_tree/detail/xml_parser_utils.hpp>

#include "support/ascii.h"
#include "support/escape.h"

namespace nerode {
namespace {

// More backticks than stand together anywhere in `text`.
std::string FenceFor(std::string_view text, size_t least) {
  size_t run = 0;
  for (const char byte : text) {
    run = byte == '`' ? run + 1 : 0;
    least = std::max(least, run + 1);
  }
  std::string fence(least, '`');
  return fence;
}

bool IsAlphanumericOr(std::string_view text, std::string_view others) {
  return std::ranges::all_of(text,
                             [&](char c) { return IsAsciiAlphanumeric(c) || IsAmong(c, others); });
}

}  // namespace

std::string XmlText(std::string_view bytes) {
  return boost::property_tree::xml_parser::encode_char_entities(Printable(bytes));
}

std::string MarkdownCode(std::string_view bytes) {
  const std::string text = bytes.empty() ? " " : Printable(bytes);
  // A reader drops one space from each end, unless there is nothing but spaces.
  const bool is_padded = text.find_first_not_of(' ') != std::string::npos &&
                         (text.front() == '`' || text.back() == '`' || text.front() == ' ');
  return fmt::format("{0}{1}{2}{1}{0}", FenceFor(text, 1), is_padded ? " " : "", text);
}

std::string MarkdownText(std::string_view bytes) {
  const bool is_plain = IsAlphanumericOr(bytes.substr(0, 1), "") &&
                        IsAlphanumericOr(bytes, " ,.;-+/'()") &&
                        bytes.find("www.") == std::string_view::npos;
  return is_plain ? std::string(bytes) : MarkdownCode(bytes);
}

std::string MarkdownBlock(std::string_view language, std::string_view lines) {
  return fmt::format("{0}{1}\n{2}{3}{0}\n", FenceFor(lines, 3), language, lines,
                     lines.ends_with('\n') ? "" : "\n");
}

bool IsWebLink(std::string_view link) {
  return (link.starts_with("https://") || link.starts_with("http://")) &&
         IsAlphanumericOr(link, "-._~:/?#@!$&()*+,;=%");
}

}  // namespace nerode
