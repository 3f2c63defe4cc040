#pragma once

#include "Core/Format/Format.h"
#include "Core/JMesh/JData/Emitter.h"

namespace meshbridge::jmesh {

/// Writes BJData if the name ends in .bmsh, and JSON otherwise.
class JMeshSink final : public Sink {
public:
  JMeshSink(std::string path, const Options& options);

  void write(Mesh mesh, Saving& saving) override;

private:
  std::string path_;
  Storage storage_;
};

} // namespace meshbridge::jmesh
