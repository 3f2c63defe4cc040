#pragma once

#include "Core/Base/Export.h"
#include "Core/Format/Format.h"

namespace meshbridge {

/// Reads any format: applies selections, pieces and time to what the format's Source gives.
class MESHBRIDGE_EXPORT Reader {
public:
  /// Opens and describes a file, a series of files in time, or the parts of one mesh.
  Reader(const Format& format, const std::vector<std::string>& paths, const Options& options,
         Context& context);

  const Description& description() const { return description_; }
  /// The whole mesh at the first step, with the arrays that are ticked by default.
  Request defaultRequest() const;

  /// The requested mesh with its steady fields.
  Mesh readMesh(const Request& request, Context& context);
  /// The changing fields of a step, for the mesh that readMesh() gave last.
  StepFields readStep(const Request& request, Context& context);
  /// Both in one.
  Mesh read(const Request& request, Context& context);
  /// Gives `visit` all the requested cells of all pieces, with their ids, in parts that are small
  /// where the format allows. readStep() then needs another readMesh().
  void scanWhole(const Request& request, Context& context, const std::function<void(Mesh)>& visit);

private:
  /// Checks what the Source gives, and takes out the arrays that were not asked for.
  Part readPart(const Request& request, Context& context);
  /// These give the selection of a piece, with ids, and note where its items were in what was read.
  Mesh readAlone(Excerpts& file, const Request& request);
  Mesh readAndCut(const Request& request, Context& context);
  void addGhosts(Mesh& piece, const Request& request, Context& context);

  const Format& format_;
  std::string path_;
  std::unique_ptr<Source> source_;
  Description description_;
  /// Where the last mesh's points and cells are among those that the Source read, if not all.
  std::optional<Buffer<Index>> pointIds_;
  std::optional<Buffer<Index>> cellIds_;
  Index pointCount_ = 0;
  Index cellCount_ = 0;
};

/// Reads a whole file with default settings.
MESHBRIDGE_EXPORT Mesh readFile(const Format& format, const std::string& path,
                                const Options& options, Context& context);

} // namespace meshbridge
