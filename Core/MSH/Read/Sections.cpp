// The first pass over a file: finds its sections, and keeps damage to the section that has it.
#include "Core/MSH/Read/Sections.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Text.h"
#include "Core/MSH/Lists/ListView.h"
#include "Core/MSH/Read/Detect.h"
#include "Core/MSH/Read/SectionNames.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

Encoding readEncoding(Cursor& in) {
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
  return encoding;
}

class Scanner {
public:
  Scanner(std::shared_ptr<const Document> document, Context& context)
      : document_(std::move(document)), context_(context),
        in_(*document_), portions_{std::make_shared<Contents>(document_)} {}

  Portions run() && {
    for (std::string_view name = in_.word(); !name.empty(); name = in_.word()) {
      scan(name);
      context_.progress(1 - static_cast<double>(in_.rest().size()) /
                                static_cast<double>(document_->text().size()));
    }
    findLateSchemes();
    document_->checkUnchanged();
    return std::move(portions_);
  }

private:
  Contents& current() { return *portions_.back(); }
  bool hasMesh() const { return portions_.front()->isWhole(); }
  void warn(const std::string& message) { context_.warn(document_->path(), message); }
  void omit(const std::string& message) { context_.omit(document_->path(), message); }

  void scan(std::string_view name) {
    // As in Gmsh, text between sections is a comment.
    if (!name.starts_with('$') || isEndMarker(name)) {
      in_.line();
      return;
    }
    if (beginsAnotherMesh(name))
      beginPortion();
    if (const std::optional<Place> place = placeOf(name))
      scanDataSection(name, *place);
    else if (in_.rest().empty())
      endWithinName(name);
    else if (name == "$MeshFormat" || holdsNodes(name) || holdsElements(name) ||
             (holdsEntities(name) && in_.encoding().version >= 40))
      scanMeshSection(name);
    else
      scanOptionalSection(name);
  }

  /// Gmsh writes the whole mesh again, from $MeshFormat on, before each view that it appends.
  bool beginsAnotherMesh(std::string_view name) {
    return current().isWhole() &&
           (holdsNodes(name) ||
            (followsFormat_ && (name == "$PhysicalNames" || holdsEntities(name))));
  }

  void beginPortion() {
    const Contents& last = current();
    portions_.push_back(std::make_shared<Contents>(document_));
    current().encoding = in_.encoding();
    if (!followsFormat_)
      current().entities = last.entities;
  }

  void endWithinName(std::string_view name) {
    if (!hasMesh() && current().data.empty())
      in_.fail("the file ends within " + excerpt(name));
    warn("the file ends within the name of a section");
  }

  void scanMeshSection(std::string_view name) {
    const Cursor start = in_;
    const bool isFurther = portions_.size() > 1 || (name == "$MeshFormat" && hasMesh());
    try {
      readMeshSection(name);
      close(name);
    } catch (const Aborted&) {
      throw;
    } catch (const Error&) {
      if (!isFurther || moveToEnd(start, name))
        throw;
      if (name != "$MeshFormat")
        portions_.pop_back();
      omit("the file ends within a further copy of the mesh, which is left out");
    }
  }

  void readMeshSection(std::string_view name) {
    Contents& contents = current();
    const char* start = in_.position();
    if (name == "$MeshFormat") {
      readMeshFormat();
      return;
    }
    if ((contents.hasNodes || contents.hasElements) &&
        contents.encoding.version != in_.encoding().version)
      in_.fail("the version changes within the mesh");
    contents.encoding = in_.encoding();
    if (name == "$Entities") {
      scanEntities(in_, contents);
    } else if (name == "$PartitionedEntities") {
      scanPartitionedEntities(in_, contents);
    } else if (holdsNodes(name)) {
      scanNodes(in_, contents, name == "$ParametricNodes", context_);
      contents.nodeText.emplace_back(start, in_.position());
      followsFormat_ = false;
    } else {
      in_.encoding().version >= 40 ? scanElementBlocks(in_, contents, context_)
                                   : scanElementList(in_, contents);
      contents.elementText.emplace_back(start, in_.position());
    }
  }

  void readMeshFormat() {
    in_.setEncoding(readEncoding(in_));
    if (in_.encoding().binary)
      in_.readByteOrder();
    followsFormat_ = true;
  }

  void scanOptionalSection(std::string_view name) {
    const Cursor start = in_;
    try {
      if (readOptionalSection(name))
        close(name);
      else
        skip(name);
    } catch (const Error& error) {
      if (!moveToEnd(start, name) && !hasMesh())
        throw;
      omit(leftOut(name == "$PhysicalNames" ? "the rest of $PhysicalNames" : excerpt(name), error));
    }
  }

  /// Returns whether the section was read.
  bool readOptionalSection(std::string_view name) {
    if (name == "$PhysicalNames")
      scanPhysicalNames(in_, current());
    else if (name == "$GhostElements" && in_.encoding().version >= 40)
      scanGhostElements(in_, current());
    else if (name == "$Periodic")
      scanPeriodic(in_, current());
    else if (name == "$InterpolationScheme")
      scanInterpolationScheme(in_, schemes_);
    else
      return name == "$MeshBridgeTypes" && scanDataTypes(in_, current(), context_);
    return true;
  }

  void scanDataSection(std::string_view name, Place place) {
    std::vector<DataSection>& data = current().data;
    const Cursor start = in_;
    DataSection section{.place = place, .step = data.empty() ? 0 : data.back().step + 1};
    bool hasHeader = false;
    try {
      scanDataHeader(in_, section);
      hasHeader = true;
      scanDataRecords(in_, section);
      close(name);
    } catch (const Error& error) {
      if (section.components > limits::components)
        throw;
      if (!moveToEnd(start, name)) {
        dropUnfinishedStep(section);
        return;
      }
      omit(leftOut(titleOf(section), error));
      section.isDamaged = true;
    }
    if (const auto scheme = schemes_.find(section.schemeName); scheme != schemes_.end())
      section.scheme = scheme->second;
    if (hasHeader)
      data.push_back(std::move(section));
  }

  /// A solver may be writing the last step. The steps before it are whole.
  void dropUnfinishedStep(const DataSection& last) {
    std::vector<DataSection>& data = current().data;
    const auto isOfStep = [&](const DataSection& section) { return section.step == last.step; };
    if (portions_.size() == 1 && std::all_of(data.begin(), data.end(), isOfStep)) {
      omit(fmt::format("the file ends within {}, which is left out", titleOf(last)));
      return;
    }
    while (last.step > 0 && !data.empty() && isOfStep(data.back()))
      data.pop_back();
    omit(fmt::format("the file ends within {}, so the last step is left out", titleOf(last)));
  }

  /// A section takes the last scheme of that name before it. This is for one that has none.
  void findLateSchemes() {
    for (const auto& contents : portions_)
      for (DataSection& section : contents->data)
        if (const auto scheme = schemes_.find(section.schemeName);
            !section.scheme && scheme != schemes_.end())
          section.scheme = scheme->second;
  }

  void close(std::string_view name) {
    in_.endValues();
    const Cursor end = in_;
    const std::string expected = endOf(name);
    const std::string_view found = in_.word();
    if (isEndMarker(found)) {
      if (lowerCase(found) != lowerCase(expected) && name != "$NOE")
        warn(fmt::format("{} was taken for {}", excerpt(found), expected));
    } else if (in_.rest().empty() && expected.starts_with(found)) {
      if (!current().hasElements && !placeOf(name))
        in_.fail("the file ends before " + expected);
      const bool mayBeCut =
          found.empty() && !in_.encoding().binary && !isBlank(document_->text().back());
      warn(fmt::format("the file ends without {}{}", expected,
                       mayBeCut ? " or a line end, so its last number may be cut short" : ""));
    } else if (found.starts_with('$') && !in_.encoding().binary) {
      warn(fmt::format("{} is missing", expected));
      in_ = end;
    } else {
      in_.fail(fmt::format("expected {}, found {}: the section holds more than its counts say",
                           expected, excerpt(found)));
    }
  }

  /// The content may be binary, so only the section's own end marker counts.
  void skip(std::string_view name) {
    if (!moveToMarker(endOf(name)))
      in_.fail(fmt::format("the file ends before {}", excerpt(endOf(name))));
  }

  /// Moves past the end marker of a section that could not be read, if the file has one.
  bool moveToEnd(const Cursor& start, std::string_view name) {
    document_->checkUnchanged();
    in_ = start;
    return moveToMarker(endOf(name).substr(0, in_.encoding().binary ? std::string::npos : 4));
  }

  bool moveToMarker(const std::string& marker) {
    const std::size_t found = in_.rest().find(marker);
    in_.moveTo(in_.position() + std::min(found, in_.rest().size()));
    return !in_.word().empty();
  }

  std::shared_ptr<const Document> document_;
  Context& context_;
  Cursor in_;
  Portions portions_;
  Schemes schemes_;
  /// No nodes have come since the last $MeshFormat.
  bool followsFormat_ = false;
};

} // namespace

std::string leftOut(const std::string& what, const Error& error) {
  return fmt::format("{} is left out: {}{}{}", what, error.place(),
                     error.place().empty() ? "" : ": ", error.cause());
}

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

Portions scanFile(const std::string& path, Context& context) {
  const auto document = std::make_shared<Document>(path);
  const Dialect dialect = dialectOf(document->text());
  if (dialect == Dialect::Foreign)
    throw Error(path, describeForeignFile(document->text()));
  if (dialect != Dialect::Mesh)
    document->replaceText(translateLists(dialect == Dialect::Parsed
                                             ? readParsedViews(*document, context)
                                             : readPostFormat(*document, context)));
  Portions portions = Scanner(document, context).run();
  portions.front()->wasLists = dialect != Dialect::Mesh;
  return portions;
}

} // namespace meshbridge::msh
