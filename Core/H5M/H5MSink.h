#pragma once

#include "Core/Format/Format.h"

namespace meshbridge::h5m {

class H5MSink : public Sink {
public:
  H5MSink(std::string path, Options options)
      : path_(std::move(path)), options_(std::move(options)) {}

  void write(Mesh mesh, Saving& saving) override;

private:
  std::string path_;
  Options options_;
};

} // namespace meshbridge::h5m
