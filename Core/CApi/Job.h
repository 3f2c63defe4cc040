#pragma once

#include "Core/Compare/Steps.h"
#include "Core/Format/Filter.h"
#include "Core/Format/Writer.h"
#include "Core/Grid/Gathering.h"

#include <atomic>
#include <map>
#include <nlohmann/json.hpp>

namespace meshbridge::capi {

using Json = nlohmann::json;

/// A mesh that was made of the caller's data, with what that cost.
struct Input {
  std::unique_ptr<Gathering> gathering;
  Mesh mesh;
  Losses losses;
};

struct Job {
  Context::Observer observer() {
    return [this](double fraction) {
      progress = fraction;
      return !aborts;
    };
  }

  std::atomic<double> progress = 0;
  std::atomic<bool> aborts = false;
  std::optional<ReadSession> session;
  std::array<Input, 2> inputs;
  std::optional<StepTally> tally;
  std::unique_ptr<Filter> filter;
  /// A writer keeps its context from the first step to the last.
  std::optional<Context> writerContext;
  std::optional<Writer> writer;
};

using Verb = Json (*)(Job& job, const Json& request, Context& context);
using Verbs = std::map<std::string, Verb>;

Verbs describingVerbs();
Verbs readingVerbs();
Verbs writingVerbs();
Verbs comparingVerbs();
Verbs filteringVerbs();

} // namespace meshbridge::capi
