#include "Core/MIXD/Sizes.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/MIXD/Read/ByteOrders.h"
#include "Core/MIXD/Read/Topology.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

using Kinds = std::vector<const ElementKind*>;

bool divides(Index part, Index whole) {
  return part > 0 && whole >= part && whole % part == 0;
}

/// Keeps the kinds that pass a test, unless none does.
template <class Predicate>
void prefer(Kinds& kinds, const Predicate& predicate) {
  if (std::any_of(kinds.begin(), kinds.end(), predicate))
    std::erase_if(kinds, [&](const ElementKind* kind) { return !predicate(kind); });
}

class Inference {
public:
  Inference(Sizes& sizes, const FileSet& files, const Options& options, Context& context)
      : s_(sizes), files_(files), info_(files.info), options_(options), context_(context),
        forcedNsd_(options.integer("SpaceDimensions")) {}

  void run() {
    checkBytes();
    chooseByteOrder();
    countNodes();
    chooseKind();
    chooseDimensions();
    countFaceRecords();
    s_.isSpaceTime = s_.nsd < 4 && !files_.hasDoubledResults && s_.nn > 0 && s_.nn % 2 == 0 &&
                     largestNode(s_.nn / 2) == s_.nn / 2;
    s_.resultNodes = files_.hasDoubledResults ? 2 * s_.nn : s_.nn;
    if (info_.ne < 0 || info_.nn < 0)
      context_.warn(
          s_.mien.path(),
          fmt::format("with no minf to give the sizes, assumed {} elements of type {} on {} "
                      "nodes in {}D; ElementType and SpaceDimensions override that",
                      s_.ne, s_.kind->name, s_.nn, s_.nsd));
  }

private:
  void checkBytes() const {
    if (forcedNsd_ != 0 && (forcedNsd_ < 2 || forcedNsd_ > 4))
      throw Error(s_.mxyz.path(), fmt::format("SpaceDimensions is {}, but must be 2, 3, 4, or 0 to "
                                              "infer it",
                                              forcedNsd_));
    if (s_.mien.size() % 4 != 0)
      throw Error(s_.mien.path(), fmt::format("its {} bytes are no whole number of 4-byte integers",
                                              s_.mien.size()));
    if (s_.mxyz.size() % 8 != 0)
      throw Error(s_.mxyz.path(),
                  fmt::format("its {} bytes are no whole number of 8-byte reals", s_.mxyz.size()));
  }

  void chooseByteOrder() {
    const std::string& forced = options_.text("ByteOrder");
    const Index most = info_.nn >= 0 ? info_.nn : s_.mxyz.count() / 2;
    Index balance = 0;
    for (const std::int32_t id : s_.mien.values(0, std::min<Index>(s_.mien.count(), 1024))) {
      const std::int32_t swapped = byteSwapped(id);
      balance += (id >= 1 && id <= most ? 1 : 0) - (swapped >= 1 && swapped <= most ? 1 : 0);
    }
    const bool isLittle = forced == "Auto" ? balance < 0 : forced == "LittleEndian";
    s_.mien.order = s_.mxyz.order = isLittle ? std::endian::little : std::endian::big;
    s_.isOrderForced = forced != "Auto";
    s_.settleOrder(s_.mxyz);
  }

  /// The largest node number, or any above `enough`. The end of the file is likeliest to have one.
  Index largestNode(Index enough) const {
    Index largest = 0;
    for (Index end = s_.mien.count(); end > 0 && largest <= enough; end -= 1 << 14) {
      const Index first = std::max<Index>(end - (1 << 14), 0);
      const Buffer<std::int32_t> ids = s_.mien.values(first, end - first);
      largest = std::max<Index>(largest, *std::max_element(ids.begin(), ids.end()));
    }
    return largest;
  }

  bool fitsNodes(Index nn, Index nsd) const {
    return (forcedNsd_ == 0 || forcedNsd_ == nsd) &&
           (nn == 0 ? s_.mxyz.count() == 0 : divides(saturatedProduct(nn, nsd), s_.mxyz.count()));
  }
  bool fitsNodes(Index nn) const {
    return fitsNodes(nn, 2) || fitsNodes(nn, 3) || fitsNodes(nn, 4);
  }

  bool hasEqualHalves() const {
    const Index half = s_.mxyz.count() / 2;
    return s_.mxyz.count() % 2 == 0 && s_.mxyz.values(0, half) == s_.mxyz.values(half, half);
  }

  void countNodes() {
    s_.nn = info_.nn;
    if (s_.nn < 0) {
      s_.nn = largestNode(INT32_MAX);
      if (fitsNodes(2 * s_.nn) && s_.mxyz.count() <= 6 * s_.nn && hasEqualHalves())
        s_.nn *= 2;
      // The last nodes may be unused.
      for (const Index nsd : {3, 2})
        if (const Index all = s_.mxyz.count() / nsd;
            !fitsNodes(s_.nn) && all > s_.nn && all < s_.nn + s_.nn / 2 && fitsNodes(all, nsd))
          s_.nn = all;
    } else if (!fitsNodes(s_.nn) && s_.nn % 2 == 0 && fitsNodes(s_.nn / 2) &&
               largestNode(s_.nn / 2) == s_.nn / 2) {
      s_.nn /= 2;
      context_.warn(files_.minf, fmt::format("nn is {}, but {} has only the {} nodes of one time "
                                             "level",
                                             info_.nn, s_.mxyz.path(), s_.nn));
    }
    if (!fitsNodes(s_.nn))
      failCoordinates(forcedNsd_ > 0 ? std::to_string(forcedNsd_) : "2 or 3");
  }

  [[noreturn]] void failCoordinates(const std::string& nsd) const {
    throw Error(s_.mxyz.path(),
                fmt::format("its {} bytes are no multiple of {} nodes x {} coordinates x 8 bytes",
                            s_.mxyz.size(), s_.nn, nsd));
  }

  bool fitsElements(const ElementKind& kind) const {
    return info_.ne == 0 ? s_.mien.count() == 0
                         : divides(saturatedProduct(std::max<Index>(info_.ne, 1), kind.nodes),
                                   s_.mien.count());
  }
  Index elementsAs(const ElementKind& kind) const {
    return info_.ne >= 0 ? info_.ne : s_.mien.count() / kind.nodes;
  }

  Kinds possibleKinds() const {
    const ElementKind* forced = findKind(options_.text("ElementType"));
    const ElementKind* named = findKind(info_.meshType);
    Kinds kinds;
    for (const ElementKind& kind : elementKinds())
      if (fitsElements(kind) &&
          (forced != nullptr ? &kind == forced
                             : kind.dimension > 1 || &kind == named || info_.nen == 2))
        kinds.push_back(&kind);
    if (kinds.empty())
      throw Error(
          s_.mien.path(),
          fmt::format("its {} bytes are no multiple of {}{} nodes x 4 bytes", s_.mien.size(),
                      info_.ne >= 0 ? fmt::format("{} elements x ", info_.ne) : "",
                      forced != nullptr ? std::to_string(forced->nodes) : "3, 4, 6, 8 or 10"));
    prefer(kinds, [&](const ElementKind* kind) { return kind == named; });
    // A space-time minf doubles nen.
    prefer(kinds, [&](const ElementKind* kind) {
      return kind->nodes == info_.nen || Index{2} * kind->nodes == info_.nen;
    });
    prefer(kinds, [&](const ElementKind* kind) {
      return kind->dimension == 4
                 ? fitsNodes(s_.nn, 4)
                 : kind->dimension < 3 ||
                       (fitsNodes(s_.nn, 3) && (info_.nsd != 2 || !fitsNodes(s_.nn, 2)));
    });
    prefer(kinds, [&](const ElementKind* kind) {
      const Index faces = saturatedProduct(elementsAs(*kind), kind->faceCount());
      return s_.mrng && (s_.mrng->count() == faces ||
                         s_.mrng->count() * kind->nodes == s_.mien.count() * kind->faceCount());
    });
    return kinds;
  }

  bool firstElementIsFlat() const {
    std::vector<Vec3> p;
    for (const std::int32_t id : s_.mien.values(0, 4)) {
      const Buffer<double> xyz = s_.mxyz.values(3 * (std::clamp<Index>(id, 1, s_.nn) - 1), 3);
      p.push_back({xyz[0], xyz[1], xyz[2]});
    }
    const double area = norm(cross(p[2] - p[0], p[3] - p[1])) / 2;
    return std::abs(tetraVolume(p[0], p[1], p[2], p[3])) < 0.01 * area * std::sqrt(area);
  }

  void chooseKind() {
    Kinds kinds = possibleKinds();
    s_.kind =
        kinds.size() == 1 || info_.ne == 0 ? kinds.back() : soundKind(kinds, s_.mien, info_.ne);
    if (s_.kind == nullptr) {
      // No two elements share a face. The kind with the most nodes needs the fewest records.
      const bool isFlat = kinds.front()->cell == CellType::Tetra && s_.nn > 0 &&
                          fitsNodes(s_.nn, 3) && firstElementIsFlat();
      s_.kind = kinds[isFlat ? 1 : 0];
      context_.warn(s_.mien.path(),
                    fmt::format("assumed elements of type {}; ElementType overrides "
                                "that",
                                s_.kind->name));
    }
    s_.ne = elementsAs(*s_.kind);
    s_.mienRecords = s_.ne == 0 ? 1 : s_.mien.count() / (s_.ne * s_.kind->nodes);
  }

  void chooseDimensions() {
    if (s_.kind->dimension == 4 && !fitsNodes(s_.nn, 4))
      failCoordinates("4");
    s_.nsd = s_.kind->dimension == 4 ? 4 : spaceDimensions();
    s_.mxyzRecords = s_.nn == 0 ? 1 : s_.mxyz.count() / (s_.nn * s_.nsd);
  }

  int spaceDimensions() const {
    const bool may2D = s_.kind->dimension < 3 && fitsNodes(s_.nn, 2);
    const bool may3D = fitsNodes(s_.nn, 3);
    if (!may2D && !may3D)
      failCoordinates("3");
    const int nsd = may2D && (!may3D || info_.nsd != 3) ? 2 : 3;
    if (may2D && may3D && info_.nsd != nsd && s_.nn > 0)
      context_.warn(s_.mxyz.path(),
                    "assumed records of 2 coordinates, not 3; SpaceDimensions overrides that");
    return nsd;
  }

  void countFaceRecords() {
    const Index bytes = s_.ne * s_.kind->faceCount() * 4;
    if (!s_.mrng)
      return;
    s_.mrng->expectSize(bytes);
    s_.settleOrder(*s_.mrng);
    if (s_.mrng->size() == bytes)
      return;
    s_.mrngRecords = s_.mienRecords;
    if (s_.mrng->size() != bytes * s_.mienRecords)
      throw Error(s_.mrng->path(),
                  fmt::format("it has {} bytes, but {} elements x {} faces x 4 bytes are {}",
                              s_.mrng->size(), s_.ne, s_.kind->faceCount(), bytes));
  }

  Sizes& s_;
  const FileSet& files_;
  const Minf& info_;
  const Options& options_;
  Context& context_;
  Index forcedNsd_;
};

} // namespace

Sizes::Sizes(const FileSet& files, const Options& options, Context& context)
    : mien(files.whole[Mien]), mxyz(files.whole[Mxyz]) {
  if (!files.whole[Mrng].empty())
    mrng.emplace(files.whole[Mrng]);
  Inference(*this, files, options, context).run();
}

void Sizes::settleOrder(IntegerFile& file) const {
  file.order = mien.order;
  if (!isOrderForced)
    inferOrder(file, mien.order, std::max(ne, nn));
}

void Sizes::settleOrder(RealFile& file) const {
  file.order = mxyz.order;
  if (!isOrderForced)
    inferOrder(file, mxyz.order);
}

} // namespace meshbridge::mixd
