#pragma once

#include "Core/Base/Options.h"
#include "Core/MSH/Read/Elements.h"
#include "Core/MSH/Read/ViewValues.h"

namespace meshbridge::msh {

class MSHSource : public Source {
public:
  MSHSource(std::string path, Options options)
      : path_(std::move(path)), options_(std::move(options)) {}

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;
  StepFields readStep(const Request& request, Context& context) override;

private:
  bool wants(const Request& request, Place place) const;
  void aimAtCells(const ElementNumbers& numbers, const Mesh& mesh, Context& context);
  StepFields readViews(const Request& request, bool steady, Context& context) const;

  std::string path_;
  Options options_;
  Files files_;
  Files dataFiles_;
  PhysicalGroups groups_;
  std::vector<View> views_;
  std::vector<double> times_;
  Targets targets_;
};

} // namespace meshbridge::msh
