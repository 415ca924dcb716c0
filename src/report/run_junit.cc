#include "report/run_junit.h"

#include <fmt/format.h>
#include <boost/property_tree/ptree.hpp>
#include <boost/property_tree/xml_parser.hpp>
#include <sstream>

#include "report/finding_facts.h"
#include "report/run_facts.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

using Element = boost::property_tree::ptree;

// XML has no way to write most control characters.
void SetAttribute(Element& element, const std::string& name, std::string_view value) {
  element.put("<xmlattr>." + name, Printable(value));
}

Element& AddCase(Element& suite, const std::string& group, std::string_view name) {
  Element& test = suite.add_child("testcase", {});
  SetAttribute(test, "classname", "nerode." + group);
  SetAttribute(test, "name", name);
  return test;
}

}  // namespace

std::string RunToJunit(const Run& run) {
  Element document;
  Element& suite = document.add_child("testsuites.testsuite", {});
  size_t failures = 0;
  size_t errors = 0;
  for (const auto& [finding, folder] : FiledFindingsOf(run)) {
    // The folder is the name, since CI systems follow a test from run to run by its name.
    Element& test = AddCase(suite, "findings", folder);
    if (finding->is_known()) {
      SetAttribute(test.add_child("skipped", {}), "message",
                   fmt::format("known as {}: {}", finding->known, PlainTitleOf(*finding)));
      continue;
    }
    ++failures;
    Element& failure =
        test.add("failure", fmt::format("{}See {}/report.md", ShowFacts(*finding, ""), folder));
    SetAttribute(failure, "type", NameOf(finding->kind));
    SetAttribute(failure, "message", PlainTitleOf(*finding));
  }
  for (const auto& [name, version, count] : EngineLinesOf(run)) {
    Element& test = AddCase(suite, "engines", name);
    const bool is_error = std::ranges::count(UncomparedEnginesOf(run), name) > 0;
    errors += is_error ? 1 : 0;
    if (is_error)
      SetAttribute(test.add_child("error", {}), "message", "never compared with another engine");
    if (count > 0) test.add("system-out", Counted(count, "comparison"));
  }
  for (const std::vector<std::string>& troubles : {BreakdownsOf(run), GapsOf(run)}) {
    for (const std::string& trouble : troubles)
      SetAttribute(AddCase(suite, "run", fmt::format("error {}", ++errors)).add_child("error", {}),
                   "message", trouble);
  }
  SetAttribute(suite, "name", "nerode");
  for (const auto& [name, count] : {std::pair("tests", suite.count("testcase")),
                                    {"failures", failures},
                                    {"errors", errors},
                                    {"skipped", run.findings.size() - failures}})
    SetAttribute(suite, name, std::to_string(count));
  SetAttribute(suite, "time", fmt::format("{:.3f}", run.seconds));
  std::string remarks = ExtentOf(run);
  for (const std::string& notice : NoticesOf(run)) remarks += '\n' + Printable(notice);
  suite.add("system-out", remarks);

  std::ostringstream text;
  write_xml(text, document, boost::property_tree::xml_writer_make_settings<std::string>(' ', 2));
  return text.str();
}

}  // namespace nerode
