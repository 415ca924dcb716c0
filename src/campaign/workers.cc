#include "campaign/workers.h"

#include <sys/mman.h>

#include <array>
#include <atomic>
#include <csignal>
#include <utility>

#include "support/stop_signals.h"
#include "support/version.h"
#include "support/wording.h"

namespace nerode {
namespace {

// How far workers may get ahead of the stretches that have been taken, which keeps memory flat.
constexpr uint64_t kLead = 4096;
constexpr size_t kMostWorkers = 1024;

std::string ToLine(const Stretch& stretch) {
  JsonOut json = JsonOut::Object().Add("from", stretch.from).Add("to", stretch.to);
  AddFields(json, stretch.work);
  json.Add("sightings", JsonOut::Array(stretch.sightings, [](Sighting sighting) {
             sighting.failed.history = std::move(sighting.earlier_inputs);
             return ToJson(Finding{std::move(sighting)});
           }));
  return json.str() + '\n';
}

Stretch StretchFrom(std::string_view line) {
  const Json json = Json::ParseObject(line);
  if (const std::optional<Json> error = json.Find("error")) throw BadInput(error->AsString());
  Stretch stretch = {json["from"].AsCount(), json["to"].AsCount(), WorkFrom(json)};
  for (const Json& stored : json["sightings"].AsArray()) {
    Sighting& sighting = stretch.sightings.emplace_back(SightingFrom(stored));
    sighting.earlier_inputs = std::exchange(sighting.failed.history, {});
  }
  return stretch;
}

}  // namespace

struct Workers::Slot {
  std::atomic<uint64_t> unreported;  // the first pattern of its block that it has not reported on
  std::atomic<uint64_t> block_end;
  std::atomic<uint64_t> place;  // of the pattern that it runs
  std::atomic<uint64_t> beat;   // goes up while it is not stuck
};

struct Workers::Board {
  std::atomic<uint64_t> next_block;
  std::atomic<uint64_t> taken;
  std::array<Slot, kMostWorkers> slots;
};

// The life of one worker process.
class Workers::Worker {
 public:
  Worker(const Workers& workers, size_t index, std::FILE* pipe)
      : workers_(workers),
        board_(*workers.board_),
        slot_(board_.slots.at(index)),
        casualty_(workers.processes_[index].casualty),
        pipe_(pipe) {}

  void Live() {
    // A job scheduler sends these to every process; it is for the parent to end the run.
    for (const int number : kStopSignals) std::signal(number, SIG_IGN);
    try {
      do {
        RunBlock();
      } while (TakeBlock());
    } catch (const BadInput& error) {
      Send(JsonOut::Object().Add("error", error.what()).str() + '\n');
    } catch (...) {
      std::abort();
    }
  }

 private:
  bool TakeBlock() {
    for (; board_.next_block > board_.taken + kLead; ++slot_.beat) usleep(2000);
    slot_.unreported = board_.next_block.fetch_add(workers_.hunter_.batch());
    slot_.block_end = std::min(slot_.unreported + workers_.hunter_.batch(), workers_.end_);
    return slot_.unreported < workers_.end_;
  }

  void RunBlock() {
    while (slot_.unreported < slot_.block_end) {
      Stretch stretch = {slot_.unreported, slot_.unreported};
      const Stopwatch stopwatch;
      do {
        slot_.place = stretch.to;
        ++slot_.beat;
        stretch.sightings = RunPattern(stretch.to++, stretch.work);
      } while (stretch.to < slot_.block_end && stretch.sightings.empty() &&
               stopwatch.seconds() < 0.25);
      Send(ToLine(stretch));
      slot_.unreported = stretch.to;
    }
  }

  std::vector<Sighting> RunPattern(uint64_t place, Work& work) const {
    const Hunter& hunter = workers_.hunter_;
    const uint64_t number = workers_.shard_.NumberIn(place);
    if (!casualty_ || casualty_->place != place)
      return hunter.Hunt(number, Hunter::Oracles::kAsTheyAre, work);
    std::vector<Sighting> sightings;
    if (casualty_->has_died_isolated) {
      ++work.patterns;
    } else {
      sightings = hunter.Hunt(number, Hunter::Oracles::kIsolated, work);
      const auto is_fatal = [](const Sighting& sighting) {
        return sighting.kind == Failure::kCrash || sighting.kind == Failure::kHang;
      };
      // Our own code has come through this time, so a stall was an oracle's or the machine's.
      if (casualty_->kind == Failure::kHang || std::ranges::any_of(sightings, is_fatal))
        return sightings;
    }
    sightings.push_back({.failed = {hunter.SourceOf(number)},
                         .engine = kHarness,
                         .version = std::string(Version()),
                         .kind = casualty_->kind,
                         .message = casualty_->message + ", and no oracle did so on its own"});
    return sightings;
  }

  void Send(const std::string& line) const {
    if (std::fputs(line.c_str(), pipe_) < 0 || std::fflush(pipe_) != 0) _exit(1);
  }

  const Workers& workers_;
  Board& board_;
  Slot& slot_;
  const std::optional<Casualty>& casualty_;
  std::FILE* pipe_;
};

Workers::Workers(const Hunter& hunter, const Shard& shard, uint64_t end, size_t jobs)
    : hunter_(hunter), shard_(shard), end_(end), processes_(std::min(jobs, kMostWorkers)) {
  void* memory =
      mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  board_ = new (memory) Board{shard.done, shard.done, {}};
  for (size_t index = 0; index < processes_.size(); ++index) Start(index);
}

Workers::~Workers() {
  processes_.clear();
  munmap(board_, sizeof(Board));
}

std::optional<Stretch> Workers::Next(double seconds) {
  Poll(arrived_.contains(shard_.done) ? 0 : seconds);
  auto next = arrived_.extract(shard_.done);
  if (!next) return std::nullopt;
  board_->taken = shard_.done = next.mapped().to;
  return std::move(next.mapped());
}

void Workers::Start(size_t index) {
  processes_[index].since_beat = {};
  processes_[index].child = std::make_unique<ChildProcess>(
      "", [&](std::FILE*, std::FILE* reports) { Worker(*this, index, reports).Live(); });
}

void Workers::Poll(double seconds) {
  std::vector<const ChildProcess*> children;
  for (const Process& process : processes_) {
    if (process.child) children.push_back(process.child.get());
  }
  ChildProcess::AwaitAny(children, seconds);
  for (size_t index = 0; index < processes_.size(); ++index) {
    if (processes_[index].child) Tend(index);
  }
}

// Takes what the worker has reported, and replaces it if it has died or stalled.
void Workers::Tend(size_t index) {
  using Outcome = ChildProcess::Outcome;
  Process& process = processes_[index];
  ChildProcess::Reply reply = process.child->ReadLine(0, SIZE_MAX);
  const uint64_t beat = board_->slots[index].beat;
  if (std::exchange(process.last_beat, beat) != beat || !reply.text.empty())
    process.since_beat = {};
  for (; reply.outcome == Outcome::kLine; reply = process.child->ReadLine(0, SIZE_MAX)) {
    Stretch stretch = StretchFrom(reply.text);
    if (stretch.from >= shard_.done) arrived_.try_emplace(stretch.from, std::move(stretch));
  }
  // An oracle in another process may itself take a timeout for all inputs and another for one.
  const double patience = 3 * hunter_.timeout() + 5;
  if (reply.outcome == Outcome::kEnded) {
    Replace(index, process.child->Finish());
  } else if (process.since_beat.seconds() > patience) {
    Replace(index, {Ending::Kind::kStalled, 0, patience});
  }
}

void Workers::Replace(size_t index, Ending ending) {
  Process& process = processes_[index];
  process.child.reset();
  if (ending.IsExitWith(0) && board_->slots[index].unreported >= end_) return;

  const uint64_t place = board_->slots[index].place;
  const bool is_again = process.casualty && process.casualty->place == place;
  const std::string message = "a worker " + Describe(ending);
  if (is_again && process.casualty->has_died_isolated)
    throw BadInput(message + " while it made pattern " + WithCommas(shard_.NumberIn(place)));
  process.casualty = {place,
                      ending.kind == Ending::Kind::kStalled ? Failure::kHang : Failure::kCrash,
                      message, is_again};
  Start(index);
}

}  // namespace nerode
