#pragma once

#include "Core/MIXD/Sizes.h"
#include "Core/Model/Field.h"

namespace meshbridge::mixd {

/// The records of the data files, and the arrays that their columns make.
class DataRecords {
public:
  DataRecords(const FileSet& files, const Sizes& sizes, const Options& options, Context& context);

  Index count() const { return sizeOf(records_); }
  const std::vector<Column>& columns() const { return columns_; }
  /// Reads the values of `nodes` from one record, for the arrays that the request wants.
  Fields read(Index record, Range nodes, const Request& request) const;

private:
  struct Record {
    std::size_t file;
    Index index;
  };
  Index guessDegrees(const Sizes& sizes, Context& context) const;
  void listRecords(bool dropRepeats, bool werePicked, Context& context);
  bool areEqual(Record a, Record b) const;

  /// A chain may have more files than a process may keep open.
  std::vector<std::string> paths_;
  std::vector<Index> bytes_;
  std::endian order_;
  Index nodes_;
  Index degrees_ = 0;
  std::vector<Column> columns_;
  std::vector<Record> records_;
};

} // namespace meshbridge::mixd
