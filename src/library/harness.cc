#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "campaign/campaign.h"
#include "campaign/pattern_hunter.h"
#include "check/check.h"
#include "engines/own_engines.h"
#include "library/fuzzing.h"
#include "library/subject.h"
#include "nerode/nerode.h"
#include "oracles/oracles.h"
#include "report/finding_facts.h"
#include "report/run_folder.h"
#include "support/digest.h"
#include "support/scratch_folder.h"
#include "support/wording.h"
#include "triage/ledger.h"

namespace nerode {
namespace {

std::vector<Bug> BugsOf(std::span<const Finding> findings) {
  std::vector<Bug> bugs;
  for (const Finding& finding : findings) {
    const Case& failed = finding.failed;
    bugs.push_back({std::string(NameOf(finding.kind)), failed.source.text, failed.source.flags,
                    failed.input, finding.known,
                    PlainTitleOf(finding) + '\n' + ShowFacts(finding, "  "),
                    ToJson(finding).str()});
  }
  return bugs;
}

std::vector<Engine> BesideOurs(const Engine& engine) {
  std::vector<Engine> engines = OwnEngines();
  engines.push_back(engine);
  return engines;
}

}  // namespace

class Harness::State {
 public:
  explicit State(Subject subject)
      : subject_(std::move(subject)),
        engine_(EngineOf(subject_)),
        ledger_(subject_.ledger.empty() ? std::vector<LedgerEntry>()
                                        : ReadLedger(subject_.ledger)) {}

  Result Check(const Source& source, const std::optional<std::string>& input) {
    const Pattern pattern = ReadPattern(source.text, source.ReadingIn(*engine_.dialect));
    const std::vector<Engine> engines = BesideOurs(ForkedEngine());
    if (input) {
      if (!IsUtf8(*input)) throw BadInput("the input is not UTF-8");
      const FailureSearch search = FindFailure(pattern, {source, {}, *input}, engines);
      if (!search.sighting) return ResultOf({}, search.engines, search.reason);
      return {BugsOf(std::array{NewTriage(engines).ReduceFully(*search.sighting)}), 1, ""};
    }
    const CheckResult checked = nerode::Check(pattern, engines, {});
    Triage triage = NewTriage(engines);
    for (const Finding& finding : checked.findings) triage.Add(finding);
    return ResultOf(triage.findings(), checked.engines, checked.reason);
  }

  Result Hunt(const HuntOptions& options) {
    if (options.jobs == 0) throw BadInput("a hunt needs a job");
    const ScratchFolder scratch;
    const std::string path = options.folder.empty() ? scratch.PathOf("run") : options.folder;
    const RunFolder folder(path, {subject_.ledger});
    folder.SetEarlierRunAside();

    Run run;
    run.shards = {{.seed = options.seed, .settings = Digest(subject_.name + subject_.version)}};
    run.engines[engine_.name] = {engine_.version, "", /*is_subject=*/true};

    folder.Conduct(run, [&] {
      const Engine& forked = ForkedEngine();
      Triage triage = NewTriage(BesideOurs(forked));

      std::vector<Target> targets;
      targets.push_back(
          {TrialMaker(*engine_.dialect, {}, engine_.features, {}), {engine_}, {forked}});
      Continue(
          run,
          PatternHunter(OwnEngines(), std::move(targets), options.seed, subject_.timeout_seconds),
          triage, {.count = options.patterns, .jobs = options.jobs, .folder = path});
    });
    if (!options.folder.empty()) folder.Save(run);
    if (!run.shards[0].error.empty()) throw BadInput(run.shards[0].error);
    return {BugsOf(run.findings), run.work.comparisons[engine_.name], Listed(GapsOf(run))};
  }

  void Fuzz(std::string_view bytes) {
    const FuzzInput input = InputFrom(bytes);
    if (!ReadSmall(input.source)) return;
    const std::optional<Pattern> pattern =
        TryReading(input.source.text, input.source.ReadingIn(*engine_.dialect));
    if (!pattern) return;
    const std::array engines = {OwnEngines().front(), engine_};
    for (const Finding& finding : CheckBriefly(*pattern, input.rest, engines).findings) {
      if (!fuzzing_triage_) fuzzing_triage_.emplace(NewTriage(BesideOurs(engine_)));
      const Finding& cause = fuzzing_triage_->Add(finding);
      if (cause.is_known()) continue;
      std::cerr << Result{BugsOf({&cause, 1}), 1, ""} << ToJson(cause).str() << '\n';
      std::abort();
    }
  }

  std::string Mutate(std::string_view bytes, Random& random) const {
    FuzzInput input = MutateTree(InputFrom(bytes), /*has_two_patterns=*/false, random);
    if (random.OneIn(8)) input.source.flags = std::array{"", "i", "m", "s"}[random.Below(4)];
    input.source.syntax = kDefaultSyntax;  // which needs no letter
    return input.ToBytes();
  }

  Source SourceOf(const std::string& pattern, const std::string& flags) const {
    const Dialect& dialect = *engine_.dialect;
    return Source::Of(pattern, {&dialect, ParseFlags(flags, dialect)});
  }

 private:
  Result ResultOf(std::span<const Finding> findings, std::span<const EngineResult> engines,
                  const Reason& reason) const {
    const EngineResult& own = *std::ranges::find(engines, engine_.name, &EngineResult::name);
    std::string undecided = (own.limit() ? own.limit() : reason).message;
    if (undecided.empty() && findings.empty() && own.comparisons == 0) undecided = own.Excuse();
    return {BugsOf(findings), own.comparisons, undecided};
  }

  const Engine& ForkedEngine() {
    if (!forked_) forked_ = Forked(engine_, subject_.timeout_seconds);
    return *forked_;
  }

  Triage NewTriage(std::vector<Engine> engines) const {
    return {std::move(engines), DialectNamed, ledger_, [] { return false; }};
  }

  FuzzInput InputFrom(std::string_view bytes) const {
    FuzzInput input = FuzzInput::From(bytes);
    input.source = SourceOf(input.source.text, input.source.flags);
    return input;
  }

  Subject subject_;
  Engine engine_;
  std::vector<LedgerEntry> ledger_;
  std::optional<Engine> forked_;
  std::optional<Triage> fuzzing_triage_;
};

bool Result::ok() const {
  return undecided.empty() && (comparisons > 0 || !bugs.empty()) &&
         std::ranges::none_of(bugs, [](const Bug& bug) { return bug.known.empty(); });
}

std::ostream& operator<<(std::ostream& out, const Result& result) {
  for (const Bug& bug : result.bugs) out << (bug.known.empty() ? "" : "Known: ") << bug.description;
  if (!result.undecided.empty()) out << "Undecided: " << result.undecided << '\n';
  if (result.bugs.empty()) out << "No bug in " << Counted(result.comparisons, "comparison") << '\n';
  return out;
}

Harness::Harness(Subject subject) : state_(std::make_unique<State>(std::move(subject))) {}
Harness::Harness(Harness&&) noexcept = default;
Harness& Harness::operator=(Harness&&) noexcept = default;
Harness::~Harness() = default;

Result Harness::Check(const std::string& pattern, const std::string& flags) {
  return state_->Check(state_->SourceOf(pattern, flags), std::nullopt);
}

Result Harness::Hunt(const HuntOptions& options) { return state_->Hunt(options); }

Result Harness::Reduce(const std::string& pattern, const std::string& input,
                       const std::string& flags) {
  return state_->Check(state_->SourceOf(pattern, flags), input);
}

int Harness::Fuzz(const uint8_t* data, size_t size) {
  state_->Fuzz({reinterpret_cast<const char*>(data), size});
  return 0;
}

size_t Harness::Mutate(uint8_t* data, size_t size, size_t room, unsigned seed) {
  Random random(seed);
  auto* const bytes = reinterpret_cast<char*>(data);
  const std::string edited = state_->Mutate({bytes, size}, random);
  return edited.size() <= room ? edited.copy(bytes, room) : std::min(size, room);
}

}  // namespace nerode
