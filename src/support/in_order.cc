#include "support/in_order.h"

#include <sched.h>

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace nerode {
namespace {

Finish Rethrow(const std::exception_ptr& error) {
  return [error] { std::rethrow_exception(error); };
}

class Pool {
 public:
  Pool(size_t threads, const std::function<Job()>& next) : threads_(threads), next_(next) {}

  void Run() {
    Work();
    for (std::thread& helper : helpers_) helper.join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void Work() {
    std::unique_lock lock(mutex_);
    while (true) {
      // One slow job must not let the results behind it pile up.
      has_room_.wait(lock, [&] { return is_over_ || results_.size() < 64 * threads_; });
      const Job job = is_over_ ? Job() : Take();
      if (!job) return;
      Finish& result = results_.emplace_back();
      lock.unlock();
      Finish finish = Attempt(job);
      lock.lock();
      result = std::move(finish);
      Publish();
    }
  }

  Job Take() {
    try {
      Job job = next_();
      is_over_ = !job;
      if (job) AddHelper();
      return job;
    } catch (...) {
      is_over_ = true;
      return [error = std::current_exception()] { return Rethrow(error); };
    }
  }

  // One for each job taken, so that a short batch starts few.
  void AddHelper() {
    if (helpers_.size() + 1 >= threads_) return;
    try {
      helpers_.emplace_back([this] { Work(); });
    } catch (const std::system_error&) {
      threads_ = helpers_.size() + 1;
    }
  }

  static Finish Attempt(const Job& job) {
    try {
      return job();
    } catch (...) {
      return Rethrow(std::current_exception());
    }
  }

  void Publish() {
    for (; !results_.empty() && results_.front(); results_.pop_front()) {
      try {
        if (!error_) results_.front()();
      } catch (...) {
        error_ = std::current_exception();
        is_over_ = true;
      }
    }
    has_room_.notify_all();
  }

  size_t threads_;
  const std::function<Job()>& next_;
  std::mutex mutex_;
  std::condition_variable has_room_;
  std::deque<Finish> results_;  // empty while the job runs
  std::vector<std::thread> helpers_;
  bool is_over_ = false;
  std::exception_ptr error_;
};

}  // namespace

void RunInOrder(size_t threads, const std::function<Job()>& next) { Pool(threads, next).Run(); }

void ForEachInOrder(size_t count, size_t threads, const std::function<Finish(size_t)>& work) {
  size_t started = 0;
  RunInOrder(threads, [&]() -> Job {
    if (started == count) return {};
    return [&work, index = started++] { return work(index); };
  });
}

size_t CountUsableCores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace nerode
