#pragma once

#include "Core/MIXD/Sizes.h"
#include "Core/Model/Field.h"

namespace meshbridge::mixd {

/// How the values of a node, or of an element, in a record of data make arrays.
struct Table {
  std::vector<Column> columns;
  Index width = 0;

  /// Reads some rows of a record that starts at the value `origin`, for the arrays not skipped.
  Fields read(const RealFile& file, Index origin, const Choice& rows,
              const std::set<std::string>& skipped) const;
};

/// Data that was taken to be of the nodes becomes that of the elements if only those fit its size.
/// Returns whether it did.
bool reassignData(FileSet& files, const Sizes& sizes, Context& context);

Table nodeTable(const FileSet& files, const Sizes& sizes, const Options& options, Context& context);

/// With `wasNodeData`, what is said of the data of nodes holds for it.
Table elementTable(const FileSet& files, const Sizes& sizes, const Table& nodes, bool wasNodeData,
                   const Options& options, Context& context);

} // namespace meshbridge::mixd
