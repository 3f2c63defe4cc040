#include "Core/JMesh/JMeshSource.h"

#include "Core/IO/Error.h"
#include "Core/IO/Numbers.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

Settings settingsOf(const std::string& path, const Options& options) {
  const auto checked = [&](const char* name, const std::string& allowed, auto isAllowed) {
    const Index value = options.integer(name);
    if (!isAllowed(value))
      throw Error(path, fmt::format("{} is {}, but must be {}", name, value, allowed));
    return static_cast<int>(value);
  };
  return {
      checked("Resolution", fmt::format("from 3 to {}", limits::resolution),
              [](Index n) { return n >= 3 && n <= limits::resolution; }),
      options.flag("EvaluateCSG"),
      checked("NodeCoordinateColumns", "from 0 to 4", [](Index n) { return n >= 0 && n <= 4; }),
      checked("SurfaceIndexColumns", fmt::format("0, or from 3 to {}", limits::components),
              [](Index n) { return n == 0 || (n >= 3 && n <= limits::components); }),
      checked("ElementIndexColumns", "0, 3, 4, 5, 6, 8 or 10",
              [](Index n) { return n == 0 || (n >= 3 && n <= 6) || n == 8 || n == 10; }),
  };
}

/// How far into the file a parser came before it failed.
Index reachOf(const Error& error) {
  return toInteger(error.place().substr(error.place().find(' ') + 1)).value_or(0);
}

} // namespace

JMeshSource::JMeshSource(const std::string& path, const Options& options)
    : file_(path), settings_(settingsOf(path, options)) {}

Description JMeshSource::describe(Context& context) {
  // What was assumed is said with the read, as the user may yet override it.
  Context deferring([&](double fraction) {
    context.progress(fraction);
    return true;
  });
  contents_ = isBinary(file_.bytes())
                  ? openBinary(deferring)
                  : std::make_unique<Contents>(file_, Syntax::Text, settings_, deferring);
  for (const std::string& warning : deferring.warnings())
    warnings_.push_back(warning.substr(file_.path().size() + std::size(": ") - 1));
  return contents_->describe();
}

Part JMeshSource::readMesh(const Request& request, Context& context) {
  for (const std::string& warning : warnings_)
    context.warn(file_.path(), warning);
  Mesh mesh = contents_->read(request, context);
  file_.checkUnchanged();
  file_.releasePages();
  return {std::move(mesh)};
}

bool JMeshSource::isSound(Syntax syntax) {
  try {
    Context silent;
    Contents(file_, syntax, settings_, silent).readGeometry(silent);
    return true;
  } catch (const Error&) {
    return false;
  }
}

// Nothing in a file tells its draft, and so its byte order. Mostly only one order parses.
std::unique_ptr<Contents> JMeshSource::openBinary(Context& context) {
  const auto open = [&](Syntax syntax) {
    return std::make_unique<Contents>(file_, syntax, settings_, context);
  };
  Context silent;
  std::optional<Document> little;
  try {
    little.emplace(file_, Syntax::LittleEndian, silent);
  } catch (const Error& asLittle) {
    try {
      const Document big(file_, Syntax::BigEndian, silent);
    } catch (const Error& asBig) {
      // A length in the wrong order is nearly always too large, and so fails early.
      if (reachOf(asBig) <= reachOf(asLittle))
        throw asLittle;
      throw;
    }
    return open(Syntax::BigEndian);
  }
  const Node* info = little->roots().front().find("_DataInfo_");
  const bool isOurs = info != nullptr && info->find(Legend::key) != nullptr;
  const bool isCertain = isOurs || !little->isOrderOpen();
  const bool prefersBig = little->prefersOtherOrder();
  little.reset();
  if (isCertain || (!prefersBig && isSound(Syntax::LittleEndian)) || !isSound(Syntax::BigEndian))
    return open(Syntax::LittleEndian);
  context.warn(file_.path(), "the byte order is not stated; assumed big-endian (UBJSON or BJData "
                             "draft 1), as the numbers make more sense so");
  return open(Syntax::BigEndian);
}

} // namespace meshbridge::jmesh
