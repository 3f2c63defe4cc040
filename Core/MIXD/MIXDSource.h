#pragma once

#include "Core/MIXD/Read/Geometry.h"
#include "Core/MIXD/Read/Steps.h"
#include "Core/MIXD/Read/Table.h"

namespace meshbridge::mixd {

class MIXDSource : public Source {
public:
  MIXDSource(std::string path, Options options)
      : path_(std::move(path)), options_(std::move(options)) {}

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;
  StepFields readStep(const Request& request, Context& context) override;
  std::shared_ptr<Excerpts> excerpts(const Request& request, Context& context) override;

private:
  class Pieces;
  /// What is read of the mesh. The faces are those of these elements.
  struct Picked {
    Choice elements;
    Buffer<CodedFace> faces;
    Choice nodes;

    /// For each element and then each face, the place of its element.
    Buffer<Index> parents() const;
  };

  void chooseLevel(const FileSet& files, Context& context);
  void findGroups(const FileSet& files, Context& context);
  void listArrays(Description& description) const;

  const Buffer<CodedFace>& facesAt(Index step);
  Cells cellsAt(Index step, const Choice& elements, const Buffer<CodedFace>& faces,
                Context& context) const;
  /// The nodes that are shown, in the record of coordinates of a step.
  Range nodesAt(Index step) const;
  Buffer<double> pointsAt(Index step, const Choice& nodes) const;
  Fields dataAt(Index step, Content content, const Request& request) const;
  void pickAll(Index step);
  Mesh readPicked(const Request& request, Context& context) const;
  Part readSlice(const Request& request, Context& context);
  /// The materials and partitions are for all cells, or empty.
  void addCodes(Buffer<std::int32_t> materials, Buffer<std::int32_t> partitions,
                const Buffer<CodedFace>& faces, const Request& request, Mesh& mesh) const;
  void addBookkeeping(Mesh& mesh) const;

  std::string path_;
  Options options_;
  std::optional<Sizes> sizes_;
  std::optional<Steps> steps_;
  Table nodeTable_;
  Table elementTable_;
  std::vector<double> times_;
  /// The nodes that are shown, in records of both levels: one level, or both.
  Range nodes_;
  /// The height of the slab, if that is shown.
  std::optional<double> slab_;
  /// The record of mrng that was read last.
  Record facesRecord_;
  Buffer<CodedFace> faces_;
  Picked picked_;
  std::optional<Materials> materials_;
  Buffer<std::int32_t> partitions_;
  CodeGroups groups_;
};

} // namespace meshbridge::mixd
