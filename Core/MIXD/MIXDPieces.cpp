// Reading one piece of a mesh without the rest. The cells are the elements, then the coded faces.
#include "Core/Format/Dealing.h"
#include "Core/Format/Ranks/Excerpts.h"
#include "Core/MIXD/MIXDSource.h"

namespace meshbridge::mixd {

class MIXDSource::Pieces : public Excerpts {
public:
  Pieces(MIXDSource& source, const Request& request, Context& context)
      : source_(source), request_(request), context_(context), elements_(source.sizes_->ne),
        faces_(source.facesAt(request.step)) {}

  Index pointCount() const override { return source_.nodesAt(request_.step).size(); }
  Index cellCount() const override { return elements_ + faces_.size(); }

  /// A face goes with its element.
  Choice deal(const Request& request) override {
    Choice cells = dealCells(elements_, source_.partitions_, request);
    for (Index face = 0; face < faces_.size(); ++face)
      if (cells.has(faces_[face].element))
        cells.append({elements_ + face, elements_ + face + 1});
    return cells;
  }

  Cells readCells(const Choice& cells) override {
    const Picked picked = pick(cells);
    Cells result = source_.cellsAt(request_.step, picked.elements, {}, context_);
    Buffer<Index> elements;
    for (const CodedFace& face : picked.faces)
      elements.push_back(face.element);
    const Choice beside = Choice::of(elements);
    Buffer<Index> faces(picked.faces.size());
    std::iota(faces.begin(), faces.end(), beside.size());
    result.append(source_.cellsAt(request_.step, beside, picked.faces, context_).gather(faces));
    return result;
  }

  /// An element touches all that its face does, so it is among the ghosts too.
  Mesh read(const Choice& cells, const Choice& points) override {
    source_.picked_ = pick(cells);
    source_.picked_.nodes = points;
    return source_.readPicked(request_, context_);
  }

private:
  Picked pick(const Choice& cells) const {
    Picked picked{cells.within({0, elements_}), {}, Choice()};
    picked.faces = gather(faces_, cells.within({elements_, cellCount()}).items());
    return picked;
  }

  MIXDSource& source_;
  const Request& request_;
  Context& context_;
  Index elements_;
  const Buffer<CodedFace>& faces_;
};

std::shared_ptr<Excerpts> MIXDSource::excerpts(const Request& request, Context& context) {
  return sizes_->nsd == 4 || slab_ ? nullptr : std::make_shared<Pieces>(*this, request, context);
}

} // namespace meshbridge::mixd
