#pragma once

#include "Core/Base/Context.h"
#include "Core/IO/InputFile.h"
#include "Core/Model/Array.h"

#include <map>
#include <optional>
#include <string_view>

namespace meshbridge::mixd {

/// Columns of the data file that make one array.
struct Column {
  std::string name;
  int stored = 1;
  /// More than `stored` for a 2D vector, which gets a third component of 0.
  int components = 1;
  ScalarType type = ScalarType::Float64;

  bool operator==(const Column&) const = default;
};

inline Index widthOf(const std::vector<Column>& columns) {
  Index width = 0;
  for (const Column& column : columns)
    width += column.stored;
  return width;
}

/// What a minf says. A number that it lacks is -1.
struct Minf {
  Index ne = -1;
  Index nn = -1;
  Index nen = -1;
  Index nsd = -1;
  Index ndf = -1;
  std::optional<double> dt;
  bool spaceTime = false;
  std::map<std::string, std::string> paths;

  // These stand in remarks.
  std::string meshType;
  std::map<Index, std::string> boundaryNames;
  std::map<Index, std::string> materialNames;
  std::vector<Column> columns;
  std::vector<Column> elementColumns;
  std::vector<double> times;
};

/// Takes in a line of a file like "nn 14" or "mien fine/mien". Other lines mean nothing.
void readSetting(const InputFile& file, std::string_view line, Minf& info);
/// The rest of such a line as a path, without its quotes.
std::string pathIn(std::string_view line);

Minf readMinf(const std::string& path, Context& context);
std::string formatMinf(const Minf& info);

/// What a minf holds while a save replaces the other files. No program takes it for a mesh.
inline constexpr std::string_view unfinishedMinf =
    "# MeshBridge has not finished saving this set\n";

/// Whether a text has a line for ne or nn, or is that of an unfinished save.
bool looksLikeMinf(std::string_view text);

} // namespace meshbridge::mixd
