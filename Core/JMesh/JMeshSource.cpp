#include "Core/JMesh/JMeshSource.h"

#include "Core/Base/Error.h"
#include "Core/JMesh/Limits.h"
#include "Core/JMesh/Read/Dialect.h"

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
      static_cast<int>(options.integer("Resolution")),
      options.flag("EvaluateCSG"),
      static_cast<int>(options.integer("NodeCoordinateColumns")),
      checked("SurfaceIndexColumns", fmt::format("0, or from 3 to {}", limits::components),
              [](Index n) { return n == 0 || (n >= 3 && n <= limits::components); }),
      checked("ElementIndexColumns", "0, 3, 4, 5, 6, 8 or 10",
              [](Index n) { return n == 0 || (n >= 3 && n <= 6) || n == 8 || n == 10; }),
  };
}

std::optional<Syntax> binarySyntaxOf(const Options& options) {
  const std::string& layout = options.text("BinaryLayout");
  if (layout == "Auto")
    return std::nullopt;
  if (layout == "LittleEndian")
    return Syntax::LittleEndian;
  return layout == "BigEndian" ? Syntax::BigEndian : Syntax::BigEndianByColumns;
}

} // namespace

JMeshSource::JMeshSource(const std::string& path, const Options& options)
    : file_(path), settings_(settingsOf(path, options)), binarySyntax_(binarySyntaxOf(options)) {}

Description JMeshSource::describe(Context& context) {
  // What was assumed is said with the read, as the user may yet override it.
  Context deferring([&](double fraction) {
    context.progress(fraction);
    return true;
  });
  Syntax syntax = Syntax::Text;
  if (isBinary(file_.bytes()))
    syntax = binarySyntax_ ? *binarySyntax_ : detectBinarySyntax(file_, settings_, deferring);
  contents_.emplace(file_, syntax, settings_, deferring);
  deferred_.repeat(deferring);
  return contents_->describe();
}

Part JMeshSource::readMesh(const Request& request, Context& context) {
  context.repeat(deferred_);
  Mesh mesh = contents_->read(request, context);
  file_.checkUnchanged();
  file_.releasePages();
  return {std::move(mesh)};
}

std::shared_ptr<Excerpts> JMeshSource::excerpts(const Request& request, Context& context) {
  context.repeat(deferred_);
  return contents_->excerpts(request, context);
}

} // namespace meshbridge::jmesh
