#pragma once

#include "Core/Base/System/FileStamp.h"
#include "Core/Format/Format.h"

namespace meshbridge::hdf5 {
class File;
}

namespace meshbridge::h5m {

struct Survey;

class H5MSource : public Source {
public:
  H5MSource(std::string path, const Options& options);
  ~H5MSource() override;

  Description describe(Context& context) override;
  Part readMesh(const Request& request, Context& context) override;
  std::shared_ptr<Excerpts> excerpts(const Request& request, Context& context) override;

private:
  const Survey& surveyOf(hdf5::File& file);

  std::string path_;
  bool hideGraveyard_;
  std::unique_ptr<Survey> survey_;
  FileStamp stamp_;
};

} // namespace meshbridge::h5m
