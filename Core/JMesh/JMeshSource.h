#pragma once

#include "Core/Format/Format.h"
#include "Core/JMesh/Read/Contents.h"

namespace meshbridge::jmesh {

class JMeshSource final : public Source {
public:
  JMeshSource(const std::string& path, const Options& options);

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;
  std::shared_ptr<Excerpts> excerpts(const Request& request, Context& context) override;

private:
  InputFile file_;
  Settings settings_;
  std::optional<Syntax> binarySyntax_;
  std::optional<Contents> contents_;
  Context deferred_;
};

} // namespace meshbridge::jmesh
