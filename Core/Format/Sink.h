#pragma once

#include "Core/Base/Context.h"
#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/IO/StagedFiles.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

struct Spread;

/// What a Sink writes to and reports to.
struct Saving {
  StagedFiles& files;
  Losses& losses;
  Context& context;
  /// For a format that writesParts: how the mesh lies on the ranks.
  Spread* spread = nullptr;
};

/// A file of one format being written. The Writer commits the staged files, or not.
///
/// The mesh has no ghost cells, and no Bookkeeping or Structure fields but this format's own.
/// Filters may have cut, repeated or interpolated those, so a Sink checks them before use.
class MESHBRIDGE_EXPORT Sink {
public:
  virtual ~Sink() = default;

  /// Called once or, for a format with the option WriteAllTimeSteps, once for each step.
  virtual void write(Mesh mesh, Saving& saving) = 0;
  /// Completes and closes the files.
  virtual void finish(Saving& /*saving*/) {}
};

} // namespace meshbridge
