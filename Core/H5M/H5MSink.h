#pragma once

#include "Core/Format/Format.h"

namespace meshbridge::h5m {

class H5MSink : public Sink {
public:
  H5MSink(std::string path, const Options& options)
      : path_(std::move(path)), level_(options.integer("CompressionLevel")) {}

  void write(Mesh mesh, Saving& saving) override;

private:
  std::string path_;
  Index level_;
};

} // namespace meshbridge::h5m
