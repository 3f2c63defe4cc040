// Reading in one call for scripts, and step by step for ParaView's pipeline.
#include "Core/CApi/Encoding.h"
#include "Core/CApi/Files.h"
#include "Core/Format/Registry.h"

namespace meshbridge::capi {
namespace {

Json readFrame(Job&, const Json& request, Context& context) {
  OpenFile file(request, context);
  return encodeFrame(file.session().read({file.time()}, context), request);
}

Json readArrays(Job&, const Json& request, Context& context) {
  OpenFile file(request, context);
  return encodeArrays(file.session().readMesh({file.time()}, context), file.session().times());
}

Json readInfo(Job&, const Json& request, Context& context) {
  OpenFile file(request, context);
  return describeMesh(file.path(), file.format().name,
                      file.session().readMesh({file.time()}, context), file.session().times());
}

Json createSession(Job& job, const Json& request, Context&) {
  job.session.emplace(formatNamed(request.at("format").get<std::string>()), wedgeSenseOf(request));
  return {};
}

/// The request has the changes to each list since the last call: null to reset it, or a name and
/// its tick. They are replayed first, as some depend on whether the file is open yet.
void replayTicks(ReadSession& session, const Json& request) {
  for (const auto& [name, list] : namedLists)
    for (const Json& change : request.at("ticks").value(name, Json::array()))
      change.is_null() ? session.list(list).forgetChoices(!session.wasOpened())
                       : session.list(list).tick(change[0], change[1]);
}

/// Tells whether the files must be opened.
Json updateSession(Job& job, const Json& request, Context&) {
  ReadSession& session = job.session.value();
  replayTicks(session, request);
  configure(session, request);
  if (request.value("reloads", false))
    session.reload();
  return session.needsOpening();
}

Json openSession(Job& job, const Json&, Context& context) {
  job.session.value().open(context);
  return {};
}

Json describeSession(Job& job, const Json&, Context&) {
  ReadSession& session = job.session.value();
  Json result{{"is_open", session.isOpen()}, {"times", session.times()}};
  for (const auto& [name, which] : namedLists) {
    const Checklist& list = session.list(which);
    Json& entries = result[name] = Json::array();
    for (int i = 0; i < list.size(); ++i)
      entries.push_back(Json::array({list.name(i), list.isTicked(list.name(i))}));
  }
  return result;
}

Json readSession(Job& job, const Json& request, Context& context) {
  Demand demand{{}, request.at("piece"), request.at("pieces"), request.at("ghost_levels")};
  if (request.contains("time"))
    demand.time = request["time"].get<double>();
  return encodeFrame(job.session.value().read(demand, context), request);
}

} // namespace

Verbs readingVerbs() {
  return {{"read", readFrame},
          {"read_arrays", readArrays},
          {"info", readInfo},
          {"create_session", createSession},
          {"update_session", updateSession},
          {"open_session", openSession},
          {"describe_session", describeSession},
          {"read_session", readSession}};
}

} // namespace meshbridge::capi
