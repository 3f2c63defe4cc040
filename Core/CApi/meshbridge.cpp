#include "Core/CApi/meshbridge.h"

#include "Core/Base/Error.h"
#include "Core/Base/System/Mapping.h"
#include "Core/CApi/Encoding.h"

struct meshbridge_job : meshbridge::capi::Job {};

namespace meshbridge::capi {
namespace {

Verb verbNamed(const std::string& name) {
  static const Verbs all = [] {
    Verbs verbs;
    for (Verbs some :
         {describingVerbs(), readingVerbs(), writingVerbs(), comparingVerbs(), filteringVerbs()})
      verbs.merge(some);
    return verbs;
  }();
  return all.at(name);
}

Json answer(Job& job, const char* verb, const char* text) {
  Context context(job.observer());
  std::string file;
  Json reply;
  try {
    const Json request = Json::parse(text);
    if (request.contains("paths") && !request["paths"].empty())
      file = decodePath(request["paths"][0]);
    reply["result"] = verbNamed(verb)(job, request, context);
  } catch (const Aborted&) {
    reply["aborted"] = true;
  } catch (...) {
    reply["error"] = describeCurrentException(file);
  }
  reply["warnings"] = context.warnings();
  reply["omissions"] = context.omissions();
  return reply;
}

} // namespace
} // namespace meshbridge::capi

meshbridge_job* meshbridge_create() {
  meshbridge::Mapping::respectOtherHandlers();
  return new (std::nothrow) meshbridge_job;
}

void meshbridge_destroy(meshbridge_job* job) {
  delete job;
}

char* meshbridge_call(meshbridge_job* job, const char* verb, const char* request) {
  using meshbridge::capi::Json;
  try {
    const std::string reply = meshbridge::capi::answer(*job, verb, request)
                                  .dump(-1, ' ', false, Json::error_handler_t::replace);
    meshbridge::Buffer<char> bytes(std::span(reply.c_str(), reply.size() + 1));
    return bytes.release();
  } catch (...) {
    return nullptr;
  }
}

double meshbridge_progress(const meshbridge_job* job) {
  return job->progress;
}

void meshbridge_abort(meshbridge_job* job, int aborts) {
  job->aborts = aborts != 0;
}

void meshbridge_free(void* memory) {
  std::free(memory);
}
