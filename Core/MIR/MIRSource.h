#pragma once

#include "Core/Format/Format.h"

namespace meshbridge::mir {

class MIRSource : public Source {
public:
  MIRSource(std::string path, const Options& options)
      : path_(std::move(path)), mergePoints_(options.flag("MergePoints")) {}

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;

private:
  std::string path_;
  bool mergePoints_;
};

} // namespace meshbridge::mir
