#pragma once

#include "Core/Base/Options.h"
#include "Core/Format/Sink.h"
#include "Core/MIXD/FileSet.h"
#include "Core/MIXD/Write/Layout.h"
#include "Core/MIXD/Write/RecordFile.h"

#include <set>

namespace meshbridge::mixd {

class MIXDSink : public Sink {
public:
  MIXDSink(const std::string& path, Options options);

  void write(Mesh mesh, Saving& saving) override;
  void finish(Saving& saving) override;

private:
  void describe(const Mesh& mesh, const Layout& layout, const Fields& elementFields);
  void openFiles(const Layout& layout, Saving& saving);
  void closeFiles();
  void stageText(StagedFiles& files, const std::string& path, std::string_view text) const;
  void writeCounts(StagedFiles& files) const;
  Buffer<double> encodePoints(const Mesh& mesh, Range points, Losses& losses) const;
  void removeFile(const std::string& path, Saving& saving) const;
  void removeLeftovers(Saving& saving) const;

  std::string minfPath_;
  SetName name_;
  Options options_;
  Team team_;
  Minf info_;
  Index nodes_ = 0;
  /// That of the first step, without mien and mrng.
  Layout first_;
  std::optional<RecordFile<std::int32_t>> mien_;
  std::optional<RecordFile<std::int32_t>> mrng_;
  std::optional<RecordFile<double>> mxyz_;
  std::optional<RecordFile<double>> spaceMxyz_;
  std::optional<RecordFile<double>> data_;
  std::optional<RecordFile<double>> edata_;
  std::set<std::string> written_;
  Index droppedSteps_ = 0;
};

} // namespace meshbridge::mixd
