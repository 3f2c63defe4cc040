#pragma once

#include "Core/Format/ReadSession.h"
#include "Core/Format/Reader.h"
#include "Core/Grid/BlockCutter.h"
#include "Core/Grid/Presenter.h"

namespace meshbridge {

/// The frame of a mesh that is at hand.
Frame frameMesh(Mesh mesh, bool isBlocks, WedgeSense sense);

/// Makes the frames of an open file: the mesh when it is new, and the fields of each step.
class Framer {
public:
  struct Shape {
    bool isBlocks = false;
    bool showsBookkeeping = false;

    bool operator==(const Shape&) const = default;
  };

  Framer(const Format& format, Reader& reader, std::string path, WedgeSense sense)
      : format_(format), reader_(reader), path_(std::move(path)), sense_(sense) {}

  Frame read(const Request& request, Shape shape, Context& context);
  /// For when the Reader has been used for something else.
  void forgetMesh() { kept_.reset(); }

private:
  Blocks readGrid(const Request& request, Context& context);
  Blocks readBlocks(const Request& request, Context& context);
  std::vector<StepFields> readStep(const Request& request, Context& context);

  const Format& format_;
  Reader& reader_;
  std::string path_;
  WedgeSense sense_;
  /// What the front end's mesh was read for, if it has one.
  std::optional<std::pair<Request, Shape>> kept_;
  std::optional<BlockCutter> cutter_;
  Presenter presenter_;
};

} // namespace meshbridge
