#include "Core/MSH/Read/Sections.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/MSH/Read/Detect.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

void scanMeshFormat(Cursor& in, Contents& contents) {
  const double number = in.real("the version");
  Encoding encoding;
  encoding.binary = in.integer("0 for text or 1 for binary") != 0;
  const int dataSize = in.integer("the data size");
  if (!(number >= 1 && number < 4.15) || (number >= 2.95 && number < 3.95))
    in.fail(fmt::format("MSH version {} is not supported; versions 1, 2, 4.0 and 4.1 are", number));
  // The layout of version 2 began as 1.4.
  encoding.version = std::max(static_cast<int>(std::lround(number * 10)), 20);
  if (encoding.binary && dataSize != 8 && (dataSize != 4 || encoding.version != 41))
    in.fail(fmt::format("a data size of {} bytes is not supported", dataSize));
  encoding.sizeBytes = dataSize == 4 ? 4 : 8;
  in.setEncoding(encoding);
  if (encoding.binary) {
    in.beginValues();
    const std::int32_t one = in.integer("the byte-order mark");
    if (one != 1 && byteSwapped(one) != 1)
      in.fail(fmt::format("expected the byte-order mark 1, found {}", one));
    if (one != 1)
      encoding.order =
          std::endian::native == std::endian::big ? std::endian::little : std::endian::big;
    in.setEncoding(encoding);
  }
  contents.encoding = encoding;
}

std::string endOf(std::string_view name) {
  const bool isVersion1 = name == "$NOD" || name == "$NOE" || name == "$ELM";
  return (isVersion1 ? "$END" : "$End") + std::string(name.substr(1));
}

void closeSection(Cursor& in, std::string_view name, Context& context) {
  in.endValues();
  const std::string expected = endOf(name);
  const std::string_view found = in.word();
  if (found.empty())
    in.fail("the file ends before " + expected);
  if (!lowerCase(found).starts_with("$end"))
    in.fail(fmt::format("expected {}, found {}: the section holds more than its counts say",
                        expected, excerpt(found)));
  if (lowerCase(found) != lowerCase(expected) && name != "$NOE")
    context.warn(in.file().path(), fmt::format("{} was taken for {}", excerpt(found), expected));
}

/// The content may be binary, so only the section's own end marker counts.
void skipSection(Cursor& in, std::string_view name) {
  const std::string end = endOf(name);
  const std::size_t found = in.rest().find(end);
  if (found == std::string_view::npos)
    in.fail(fmt::format("the file ends before {}", excerpt(end)));
  in.moveTo(in.position() + found);
  in.word();
}

std::optional<Place> placeOf(std::string_view name) {
  if (name == "$NodeData")
    return Place::Node;
  if (name == "$ElementData")
    return Place::Element;
  return name == "$ElementNodeData" ? std::optional(Place::ElementNode) : std::nullopt;
}

/// Returns whether the section is a known one.
bool scanSection(Cursor& in, std::string_view name, Contents& contents, Context& context) {
  const bool isVersion4 = in.encoding().version >= 40;
  if (name == "$MeshFormat") {
    const int version = contents.encoding.version;
    scanMeshFormat(in, contents);
    if ((contents.hasNodes || contents.hasElements) && contents.encoding.version != version)
      in.fail("the version changes within the file");
  } else if (name == "$PhysicalNames")
    scanPhysicalNames(in, contents);
  else if (name == "$Entities" && isVersion4)
    scanEntities(in, contents);
  else if (name == "$PartitionedEntities" && isVersion4)
    scanPartitionedEntities(in, contents);
  else if (name == "$GhostElements" && isVersion4)
    scanGhostElements(in, contents);
  else if (name == "$Nodes" || name == "$NOD" || name == "$NOE" || name == "$ParametricNodes")
    scanNodes(in, contents, name == "$ParametricNodes", context);
  else if (name == "$Elements" || name == "$ELM")
    isVersion4 ? scanElementBlocks(in, contents, context) : scanElementList(in, contents);
  else if (name == "$Periodic")
    scanPeriodic(in, contents);
  else if (name == "$InterpolationScheme")
    scanInterpolationScheme(in, contents);
  else if (name == "$MeshBridgeTypes")
    scanDataTypes(in, contents);
  else
    return false;
  return true;
}

/// A solver may be writing the last step. The steps before it are whole.
void dropUnfinishedStep(const Cursor& section, Contents& contents, Context& context) {
  std::vector<DataSection>& data = contents.data;
  const Index step = data.back().step;
  data.pop_back();
  while (!data.empty() && data.back().step == step)
    data.pop_back();
  if (data.empty() || step == 0)
    section.fail("the file ends within this data section");
  context.omit(contents.file.path(),
               "the file ends within a data section, so its last step is left out");
}

} // namespace

Key readBlockEntity(Cursor& in) {
  if (in.encoding().version == 40) {
    const std::int32_t tag = in.integer("an entity tag");
    return {in.dimension(), tag};
  }
  const int dimension = in.dimension();
  return {dimension, in.integer("an entity tag")};
}

void beginIndexedValues(Cursor& in, std::deque<WordIndex>& indices) {
  in.beginValues();
  if (!in.isBinary())
    in.useIndex(&indices.emplace_back(in.position(), in.position() + in.rest().size()));
}

std::unique_ptr<Contents> scanFile(const std::string& path, Context& context) {
  auto contents = std::make_unique<Contents>(path);
  const std::string_view text = contents->file.text();
  if (!looksLikeMSH(text))
    throw Error(path, describeForeignFile(text));
  Cursor in(contents->file, text);
  for (std::string_view name = in.word(); !name.empty(); name = in.word()) {
    const Cursor section = in;
    // A name that the file ends in may be that of a data section, cut short.
    if (in.rest().empty() && name.starts_with('$') && !placeOf(name)) {
      if (contents->data.empty())
        in.fail("the file ends within " + excerpt(name));
      context.warn(path, "the file ends within the name of a section");
      break;
    }
    // As in Gmsh, text between sections is a comment.
    if (!name.starts_with('$') || lowerCase(name).starts_with("$end")) {
      in.line();
    } else if (const std::optional<Place> place = placeOf(name)) {
      if (!scanData(in, *contents, *place)) {
        dropUnfinishedStep(section, *contents, context);
        break;
      }
      closeSection(in, name, context);
    } else if (scanSection(in, name, *contents, context)) {
      closeSection(in, name, context);
    } else {
      skipSection(in, name);
    }
    context.progress(static_cast<double>(in.position() - text.data()) /
                     static_cast<double>(text.size()));
  }
  contents->file.checkUnchanged();
  return contents;
}

} // namespace meshbridge::msh
