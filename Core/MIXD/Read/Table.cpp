#include "Core/MIXD/Read/Table.h"

#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/MIXD/Codes.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Doubles.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

/// All that tells of the columns of a data file.
struct Clues {
  std::string path;
  const char* namesOption;
  const char* widthOption;
  const char* arrayName; ///< for columns that nothing names
  const char* row;
  Index statedWidth = 0;
  std::vector<Column> statedColumns;
  /// The values that the file has for each row, in all its records.
  Index valuesPerRow = 0;
  /// How many records a file has that goes with it; 0 if there is none.
  Index records = 0;
  Index usualWidth = 1;
};

/// Reads a list like "velocity:3,pressure".
std::vector<Column> parseFieldNames(std::string_view list, int nsd, const Clues& clues) {
  std::vector<Column> columns;
  while (!trim(list).empty()) {
    const std::string_view item = trim(list.substr(0, list.find(',')));
    list.remove_prefix(std::min(list.find(','), list.size() - 1) + 1);
    const std::size_t colon = item.rfind(':');
    const Index count =
        colon == std::string_view::npos ? 1 : toInteger(trim(item.substr(colon + 1))).value_or(0);
    const std::string_view name = trim(item.substr(0, colon));
    if (name.empty() || count < 1 || count > limits::components)
      throw Error(clues.path, fmt::format("{} has {}, but must be like \"velocity:3,pressure\"",
                                          clues.namesOption, excerpt(item)));
    const int stored = static_cast<int>(count);
    // VTK takes only three components for a vector.
    columns.push_back({toUtf8(name), stored, stored == 2 && nsd == 2 ? 3 : stored});
  }
  return columns;
}

Index guessWidth(const Clues& clues, Context& context) {
  const Index all = clues.valuesPerRow;
  if (all <= 1)
    return 1;
  Index guess = all <= 9 ? all : 1;
  if (clues.records > 0 && all % clues.records == 0)
    guess = all / clues.records;
  else if (clues.usualWidth > 1 && all % clues.usualWidth == 0)
    guess = clues.usualWidth;
  context.warn(clues.path,
               fmt::format("assumed {} degrees of freedom in {} records; {} or {} overrides that",
                           guess, all / guess, clues.widthOption, clues.namesOption));
  return guess;
}

Table makeTable(const Clues& clues, int nsd, UniqueNames names, const Options& options,
                Context& context) {
  Table table{parseFieldNames(options.text(clues.namesOption), nsd, clues),
              options.integer(clues.widthOption)};
  if (table.width == 0)
    table.width = clues.statedWidth > 0
                      ? clues.statedWidth
                      : widthOf(table.columns.empty() ? clues.statedColumns : table.columns);
  if (table.width == 0)
    table.width = guessWidth(clues, context);
  if (table.columns.empty() && widthOf(clues.statedColumns) == table.width)
    table.columns = clues.statedColumns;
  if (table.width < 1 || table.width > limits::components)
    throw Error(clues.path, fmt::format("expected from 1 to {} degrees of freedom, found {}",
                                        limits::components, table.width));
  const Index named = widthOf(table.columns);
  if (named > table.width)
    throw Error(clues.path,
                fmt::format("{} names {} values, but {} has only {}; {} sets that",
                            clues.namesOption, named, clues.row, table.width, clues.widthOption));
  if (const int unnamed = static_cast<int>(table.width - named); unnamed > 0)
    table.columns.push_back({clues.arrayName, unnamed, unnamed});
  for (Column& column : table.columns)
    column.name = names.claim(column.name.empty() ? "Unnamed" : column.name);
  return table;
}

/// The records in the first file of a content if that goes with the first of `other`, else 0.
Index recordsBeside(const FileSet& files, Content content, Index recordValues, Content other) {
  const auto isInRuns = [&](Content one) { return files.first(one) != files.whole[one]; };
  const bool isOneOfMany = isInRuns(other) && files.runs.size() > 1;
  if (files.first(content).empty() || recordValues == 0 || (isOneOfMany && !isInRuns(content)))
    return 0;
  const Index records = RealFile(files.first(content)).count() / recordValues;
  // A file of one record may serve all steps.
  return records > 1 || (isInRuns(content) && isInRuns(other)) ? records : 0;
}

} // namespace

bool reassignData(FileSet& files, const Sizes& sizes, Context& context) {
  const std::string path = files.first(NodeData);
  if (path.empty() || !files.first(ElementData).empty() || !files.info.columns.empty() ||
      sizes.ne == 0 || sizes.nn == 0)
    return false;
  const Index bytes = RealFile(path).size();
  if (bytes % (8 * sizes.nodesPerLevel()) == 0 || bytes % (8 * sizes.ne) != 0)
    return false;
  context.warn(path, fmt::format("its size fits the {} elements but not the {} nodes, so it is "
                                 "taken for element data; ElementDataFiles says so",
                                 sizes.ne, sizes.resultNodes));
  std::swap(files.whole[NodeData], files.whole[ElementData]);
  for (Paths& run : files.runs)
    std::swap(run[NodeData], run[ElementData]);
  return true;
}

Table nodeTable(const FileSet& files, const Sizes& sizes, const Options& options,
                Context& context) {
  const std::string& path = files.first(NodeData);
  if (path.empty() || sizes.nn == 0)
    return {};
  Clues clues{path,     "FieldNames",   "DegreesOfFreedom", "data",
              "a node", files.info.ndf, files.info.columns};
  clues.valuesPerRow = RealFile(path).count() / sizes.resultNodes;
  const Index nodes = files.first(Mxyz) == files.whole[Mxyz] ? sizes.nn : sizes.resultNodes;
  clues.records = recordsBeside(files, Mxyz, nodes * sizes.nsd, NodeData);
  clues.usualWidth = sizes.nsd + 1;
  // A 4D mesh has all times in one record.
  if (sizes.nsd == 4 && clues.statedWidth <= 0 && clues.statedColumns.empty())
    clues.statedWidth = std::max<Index>(clues.valuesPerRow, 1);
  return makeTable(clues, sizes.nsd, UniqueNames::forArrays(), options, context);
}

Table elementTable(const FileSet& files, const Sizes& sizes, const Table& nodes, bool wasNodeData,
                   const Options& options, Context& context) {
  const std::string& path = files.first(ElementData);
  if (path.empty() || sizes.ne == 0)
    return {};
  Clues clues{path, "ElementFieldNames",      "ElementDegreesOfFreedom", "edata", "an element",
              0,    files.info.elementColumns};
  if (wasNodeData)
    clues = {path, "FieldNames", "DegreesOfFreedom", "data", "an element"};
  clues.valuesPerRow = RealFile(path).count() / sizes.ne;
  clues.records = recordsBeside(files, NodeData, nodes.width * sizes.resultNodes, ElementData);
  if (clues.records == clues.valuesPerRow && clues.statedColumns.empty())
    clues.valuesPerRow = 1;
  UniqueNames names = freeCellNames(!files.mmat.empty(), !files.mprm.empty());
  return makeTable(clues, sizes.nsd, std::move(names), options, context);
}

Fields Table::read(const RealFile& file, Index origin, const Choice& rows,
                   const std::set<std::string>& skipped) const {
  struct Target {
    const Column* column;
    Index offset;
    Buffer<double> values;
  };
  std::vector<Target> targets;
  Index offset = 0;
  for (const Column& column : columns) {
    if (!skipped.contains(column.name))
      targets.push_back({&column, offset, Buffer<double>(rows.size() * column.components)});
    offset += column.stored;
  }
  if (targets.empty())
    return {};
  file.forRows(origin, rows, width, [&](const double* values, Range stretch, Index place) {
    for (Target& target : targets) {
      const Column& column = *target.column;
      double* out = &target.values[place * column.components];
      for (Index row = 0; row < stretch.size(); ++row)
        for (int i = 0; i < column.components; ++i)
          *out++ = i < column.stored ? values[row * width + target.offset + i] : 0;
    }
  });
  Fields fields;
  for (Target& target : targets)
    fields.add({target.column->name, target.column->components,
                narrowedIfExact(std::move(target.values), target.column->type)});
  return fields;
}

} // namespace meshbridge::mixd
