#include "Core/MIXD/Read/DataRecords.h"

#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Doubles.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

/// Reads a list like "velocity:3,pressure".
std::vector<Column> parseFieldNames(std::string_view list, int nsd, const std::string& path) {
  std::vector<Column> columns;
  while (!trim(list).empty()) {
    const std::string_view item = trim(list.substr(0, list.find(',')));
    list.remove_prefix(std::min(list.find(','), list.size() - 1) + 1);
    const std::size_t colon = item.rfind(':');
    const Index count =
        colon == std::string_view::npos ? 1 : toInteger(trim(item.substr(colon + 1))).value_or(0);
    const std::string_view name = trim(item.substr(0, colon));
    if (name.empty() || count < 1 || count > limits::components)
      throw Error(path, fmt::format("FieldNames has {}, but must be like \"velocity:3,pressure\"",
                                    excerpt(item)));
    const int stored = static_cast<int>(count);
    // VTK takes only three components for a vector.
    columns.push_back({toUtf8(name), stored, stored == 2 && nsd == 2 ? 3 : stored});
  }
  return columns;
}

Index widthOf(const std::vector<Column>& columns) {
  Index width = 0;
  for (const Column& column : columns)
    width += column.stored;
  return width;
}

} // namespace

DataRecords::DataRecords(const FileSet& files, const Sizes& sizes, const Options& options,
                         Context& context)
    : paths_(files.data), order_(sizes.mien.order), nodes_(sizes.nn) {
  if (paths_.empty() || nodes_ == 0)
    return;
  for (const std::string& path : paths_)
    bytes_.push_back(InputFile(path).size());
  const Minf& info = files.info;
  columns_ = parseFieldNames(options.text("FieldNames"), sizes.nsd, paths_.front());
  degrees_ = options.integer("DegreesOfFreedom");
  if (degrees_ == 0)
    degrees_ = info.ndf > 0 ? info.ndf : widthOf(columns_.empty() ? info.columns : columns_);
  if (degrees_ == 0)
    degrees_ = guessDegrees(sizes, context);
  if (columns_.empty() && widthOf(info.columns) == degrees_)
    columns_ = info.columns;
  if (degrees_ < 1 || degrees_ > limits::components)
    throw Error(paths_.front(), fmt::format("expected from 1 to {} degrees of freedom, found {}",
                                            limits::components, degrees_));
  const int unnamed = static_cast<int>(degrees_ - std::min(widthOf(columns_), degrees_ + 1));
  if (unnamed < 0)
    throw Error(paths_.front(), fmt::format("FieldNames names {} values, but a node has only {}; "
                                            "DegreesOfFreedom sets that",
                                            widthOf(columns_), degrees_));
  if (unnamed > 0)
    columns_.push_back({"data", unnamed, unnamed});
  UniqueNames names = UniqueNames::forArrays();
  for (Column& column : columns_)
    column.name = names.claim(column.name.empty() ? "Unnamed" : column.name);
  listRecords(options.flag("DropRepeatedRecords"), !options.list("DataFiles").empty(), context);
  if (records_.empty())
    columns_.clear();
}

Index DataRecords::guessDegrees(const Sizes& sizes, Context& context) const {
  const Index perNode = bytes_.front() / 8 / nodes_;
  if (perNode <= 1)
    return 1;
  Index guess = perNode <= 9 ? perNode : 1;
  if (sizes.mxyzRecords > 1 && perNode % sizes.mxyzRecords == 0 && paths_.size() == 1)
    guess = perNode / sizes.mxyzRecords;
  else if (perNode % (sizes.nsd + 1) == 0)
    guess = sizes.nsd + 1;
  context.warn(paths_.front(),
               fmt::format("assumed {} degrees of freedom in {} records; DegreesOfFreedom or "
                           "FieldNames overrides that",
                           guess, perNode / guess));
  return guess;
}

void DataRecords::listRecords(bool dropRepeats, bool werePicked, Context& context) {
  const Index recordBytes = nodes_ * degrees_ * 8;
  for (std::size_t file = 0; file < paths_.size(); ++file) {
    const Index count = bytes_[file] / recordBytes;
    if (bytes_[file] % recordBytes != 0 || count == 0) {
      const std::string cause =
          fmt::format("its {} bytes are no multiple of {} nodes x {} degrees of freedom x 8 bytes",
                      bytes_[file], nodes_, degrees_);
      if (count == 0 && werePicked && records_.empty())
        throw Error(paths_[file], cause);
      context.omit(paths_[file],
                   fmt::format("{}, so only {} whole records are read", cause, count));
    }
    // A restart begins with the last state of the run before it.
    const bool repeats =
        dropRepeats && count > 1 && !records_.empty() && areEqual(records_.back(), {file, 0});
    for (Index index = repeats ? 1 : 0; index < count; ++index)
      records_.push_back({file, index});
  }
}

bool DataRecords::areEqual(Record a, Record b) const {
  const RawFile<std::uint64_t> first(paths_[a.file]);
  const RawFile<std::uint64_t> second(paths_[b.file]);
  const Index size = nodes_ * degrees_;
  for (Index at = 0; at < size; at += 1 << 14) {
    const Index count = std::min<Index>(size - at, 1 << 14);
    if (first.values(a.index * size + at, count) != second.values(b.index * size + at, count))
      return false;
  }
  return true;
}

Fields DataRecords::read(Index record, Range nodes, const Request& request) const {
  struct Target {
    const Column* column;
    Index offset;
    Buffer<double> values;
  };
  std::vector<Target> targets;
  Index offset = 0;
  for (const Column& column : columns_) {
    if (request.wantsPointArray(column.name))
      targets.push_back({&column, offset, Buffer<double>(nodes.size() * column.components)});
    offset += column.stored;
  }
  if (targets.empty())
    return {};
  RealFile file(paths_[records_.at(record).file]);
  file.order = order_;
  file.forRows(records_[record].index * nodes_ * degrees_, nodes, degrees_,
               [&](const double* values, Index first, Index end) {
                 for (Target& target : targets) {
                   const Column& column = *target.column;
                   double* out = &target.values[(first - nodes.first) * column.components];
                   for (Index row = 0; row < end - first; ++row)
                     for (int i = 0; i < column.components; ++i)
                       *out++ = i < column.stored ? values[row * degrees_ + target.offset + i] : 0;
                 }
               });
  Fields fields;
  for (Target& target : targets)
    fields.add({target.column->name, target.column->components,
                narrowedIfExact(std::move(target.values), target.column->type)});
  return fields;
}

} // namespace meshbridge::mixd
