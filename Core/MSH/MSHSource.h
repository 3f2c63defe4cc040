#pragma once

#include "Core/Base/Options.h"
#include "Core/MSH/Read/Elements.h"
#include "Core/MSH/Read/Timeline.h"
#include "Core/MSH/Read/ViewValues.h"

namespace meshbridge::msh {

class MSHSource : public Source {
public:
  /// Several paths must hold one mesh between them.
  MSHSource(std::vector<std::string> paths, Options options)
      : paths_(std::move(paths)), options_(std::move(options)) {}

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;
  StepFields readStep(const Request& request, Context& context) override;
  std::shared_ptr<Excerpts> excerpts(const Request& request, Context& context) override;

private:
  class Pieces;

  void scanMesh(Context& context);
  void scanDataFiles(Context& context);
  void listArrays(Description& description) const;
  const Frame& frameFor(const Request& request) const;
  void startTargets(const Frame& shown);
  /// Adds all but the points and cells.
  void complete(ElementNumbers numbers, const Portions& portions, const Request& request,
                Mesh& mesh, Context& context);
  void addSteadyFields(const Request& request, Mesh& mesh, Context& context) const;
  bool wants(const Request& request, Place place) const;
  void aimAtCells(const ElementNumbers& numbers, const Mesh& mesh, Context& context);
  StepFields readViews(const Request& request, bool steady, Context& context) const;

  std::vector<std::string> paths_;
  Options options_;
  Portions portions_;
  std::vector<Frame> frames_;
  PhysicalGroups groups_;
  std::vector<View> views_;
  Timeline timeline_;
  Targets targets_;
};

} // namespace meshbridge::msh
