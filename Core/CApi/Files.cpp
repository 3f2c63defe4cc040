#include "Core/CApi/Files.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/CApi/Encoding.h"
#include "Core/Format/Registry.h"
#include "Core/IO/InputFile.h"

#include <fmt/core.h>

namespace meshbridge::capi {

const Format& formatOfFile(const std::string& path) {
  const InputFile mustExist(path);
  const Format* format = formatToRead(path);
  if (format == nullptr)
    throw Error(path, "this is not a file of MSH, H5M, JMesh, MIXD or MIR");
  return *format;
}

void configure(ReadSession& session, const Json& request) {
  session.paths().clear();
  for (const Json& path : request.at("paths"))
    session.paths().push_back(decodePath(path));
  session.options() = withValues(session.options(), request.at("options"));
}

namespace {

/// A script lists all that it wants, even if that is nothing.
void tickJust(Checklist& list, const Json& names, const char* what, const std::string& path) {
  for (int i = 0; i < list.size(); ++i)
    list.tick(list.name(i), false);
  for (const std::string& name : names.get<std::vector<std::string>>()) {
    if (!list.offers(name))
      throw Error(path, fmt::format("{} lists {}, but there is no such name", what, excerpt(name)));
    list.tick(name, true);
  }
}

} // namespace

OpenFile::OpenFile(const Json& request, Context& context)
    : format_(formatOfFile(decodePath(request.at("paths").at(0)))),
      session_(format_, wedgeSenseOf(request)) {
  configure(session_, request);
  session_.open(context);
  for (const auto& [name, list] : namedLists)
    if (request.contains(name))
      tickJust(session_.list(list), request[name], name, path());
  if (request.contains("time"))
    time_ = request["time"].get<double>();
}

} // namespace meshbridge::capi
