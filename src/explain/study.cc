#include "explain/study.h"

#include <fmt/format.h>

#include <utility>

#include "support/escape.h"

namespace nerode {

Study::Study(std::string_view subject, Alphabet its_alphabet, const LessonOptions& its_options)
    : options(its_options),
      deadline(its_options.timeout),
      alphabet(std::move(its_alphabet)),
      symbols(alphabet),
      lesson{Printable(Shortened(subject, 400))} {}

void Study::AddSection(std::string name, std::string title,
                       const std::function<void(Section&)>& fill) {
  Section section = {std::move(name), std::move(title)};
  if (const Reason limit = Attempt([&] { fill(section); }); limit) {
    section.prose.push_back(fmt::format("This is too large to finish: {}.", limit.message));
    section.has_given_up = true;
  }
  lesson.sections.push_back(std::move(section));
}

}  // namespace nerode
