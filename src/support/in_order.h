// Runs a stream of jobs on several threads, and finishes them in the order in which they came.
#pragma once

#include <cstddef>
#include <functional>

namespace nerode {

// A job runs on any thread, and returns the step that publishes its result.
using Finish = std::function<void()>;
using Job = std::function<Finish()>;

// `next` gives an empty Job at the end. Calls of `next` and of the Finish steps never overlap. If
// anything throws, what came before it is still finished, and the exception is passed on.
void RunInOrder(size_t threads, const std::function<Job()>& next);

// The same for the jobs `work(0)` to `work(count - 1)`.
void ForEachInOrder(size_t count, size_t threads, const std::function<Finish(size_t)>& work);

size_t CountUsableCores();

}  // namespace nerode
