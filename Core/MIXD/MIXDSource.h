#pragma once

#include "Core/MIXD/Read/DataRecords.h"
#include "Core/MIXD/Read/Geometry.h"

namespace meshbridge::mixd {

class MIXDSource : public Source {
public:
  MIXDSource(std::string path, Options options)
      : path_(std::move(path)), options_(std::move(options)) {}

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;
  StepFields readStep(const Request& request, Context& context) override;

private:
  void chooseLevel(Context& context);
  void addCodes(const Elements& elements, const Buffer<CodedFace>& faces, const Request& request,
                Mesh& mesh) const;

  std::string path_;
  Options options_;
  std::optional<Sizes> sizes_;
  std::optional<DataRecords> data_;
  /// The nodes that are shown: one time level, or both.
  Range nodes_;
  bool isSlab_ = false;
  Buffer<CodedFace> firstFaces_;
  Buffer<std::int32_t> materials_;
  Buffer<std::int32_t> partitions_;
  CodeGroups groups_;
};

} // namespace meshbridge::mixd
