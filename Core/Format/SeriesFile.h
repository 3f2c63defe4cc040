// ParaView's .series file: JSON that lists the files of a series, each with its time.
#pragma once

#include "Core/IO/StagedFiles.h"

#include <string_view>

namespace meshbridge {

struct SeriesList {
  std::vector<std::string> paths;
  std::vector<double> times; ///< rising
};

inline constexpr std::string_view seriesEnding = ".series";

bool isSeriesFile(const std::string& path);
/// Throws an Error unless it lists at least one file.
SeriesList readSeriesFile(const std::string& path);
/// The listed files must lie beside `path`.
void writeSeriesFile(const std::string& path, const SeriesList& list, StagedFiles& files);

} // namespace meshbridge
