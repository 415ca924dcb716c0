// The token that a statement returns, where it is not simply `return NAME`.
#pragma once

#include <functional>
#include <span>
#include <string_view>

namespace nerode {

// `words` are the tokens of what follows `return`, or of a macro's call. It finds the NUM in
// token::NUM, parser::make_NUM(yytext, loc) and TOKEN(NUM, text). Empty if there is no one such
// name.
std::string_view FindTokenName(std::span<const std::string_view> words,
                               const std::function<bool(std::string_view)>& is_variable);

}  // namespace nerode
