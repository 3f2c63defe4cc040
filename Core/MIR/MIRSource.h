#pragma once

#include "Core/Format/Format.h"

namespace meshbridge::mir {

class MIRSource : public Source {
public:
  MIRSource(std::string path, const Options& options)
      : path_(std::move(path)), mergePoints_(options.flag("MergePoints")) {}

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;
  std::shared_ptr<Excerpts> excerpts(const Request& request, Context& context) override;

private:
  std::string path_;
  bool mergePoints_;
  bool isNumberingStale_ = false; ///< another program has moved corners or dropped cells
};

} // namespace meshbridge::mir
