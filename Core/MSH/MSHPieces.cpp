// Reading one piece of a mesh without the rest.
#include "Core/Format/Ranks/Excerpts.h"
#include "Core/MSH/MSHSource.h"
#include "Core/MSH/Read/Nodes.h"

namespace meshbridge::msh {

class MSHSource::Pieces : public Excerpts {
public:
  Pieces(MSHSource& source, const Frame& frame, ElementRuns runs, const Request& request,
         Context& context)
      : source_(source), frame_(frame), runs_(std::move(runs)), nodes_(frame.portions),
        request_(request), context_(context) {
    if (std::ranges::count(runs_.partitions, -1) == runs_.partitions.size())
      runs_.partitions = {};
  }

  Index pointCount() const override { return nodes_.count(); }
  Index cellCount() const override { return runs_.cellCount(); }

  Choice deal(const Request& request) override {
    return dealBlocks(runs_.runs, runs_.partitions, request);
  }

  Cells readCells(const Choice& cells) override {
    Mesh mesh;
    readElementsOf(cells, mesh);
    return std::move(mesh.cells);
  }

  Mesh read(const Choice& cells, const Choice& points) override {
    source_.startTargets(frame_);
    Mesh mesh;
    const Choice records = nodes_.recordsOf(points);
    source_.targets_.nodes = readNodes(frame_.portions, request_, mesh, context_, &records);
    source_.targets_.allNodes = source_.wants(request_, Place::Node) ? nodes_.map() : TagMap();
    ElementNumbers numbers = readElementsOf(cells, mesh);
    source_.complete(std::move(numbers), frame_.portions, request_, mesh, context_);
    return mesh;
  }

private:
  ElementNumbers readElementsOf(const Choice& cells, Mesh& mesh) const {
    return readElements({frame_.portions, source_.groups_, nodes_.map(), nodes_.count(), request_,
                         context_, false, &cells},
                        mesh);
  }

  MSHSource& source_;
  const Frame& frame_;
  ElementRuns runs_;
  NodeNumbers nodes_;
  const Request& request_;
  Context& context_;
};

std::shared_ptr<Excerpts> MSHSource::excerpts(const Request& request, Context& context) {
  const Frame& frame = frameFor(request);
  // Averages, unshared points and copied elements depend on the cells of other pieces.
  if (options_.flag("UnsharePoints") || wants(request, Place::ElementNode) || frame.mayOverlap)
    return nullptr;
  std::optional<ElementRuns> runs = frame.portions.front()->encoding.version >= 40
                                        ? runsOfBlocks(frame.portions)
                                        : runsOfList(frame.portions);
  return runs ? std::make_shared<Pieces>(*this, frame, std::move(*runs), request, context)
              : nullptr;
}

} // namespace meshbridge::msh
