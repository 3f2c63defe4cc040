#pragma once

#include "Core/Base/Options.h"
#include "Core/Format/Sink.h"
#include "Core/MSH/Write/Encoder.h"
#include "Core/MSH/Write/Layout.h"

namespace meshbridge::msh {

/// As in Gmsh, an ending that names a version decides.
bool isOfVersion4(const std::string& path, const Options& options);

class MSHSink : public Sink {
public:
  MSHSink(std::string path, Options options)
      : path_(std::move(path)), options_(std::move(options)) {}

  void write(Mesh mesh, Saving& saving) override;
  void finish(Saving& saving) override;

private:
  void writeMesh(Mesh& mesh, Spread spread, Index firstMarker, Saving& saving);

  std::string path_;
  Options options_;
  std::optional<Output> out_;
  Layout layout_;
  /// The mesh of the first step, without its fields.
  Mesh first_;
  Index steps_ = 0;
  Index movedSteps_ = 0;
  Index droppedSteps_ = 0;
};

} // namespace meshbridge::msh
