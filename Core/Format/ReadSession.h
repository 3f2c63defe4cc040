#pragma once

#include "Core/Format/Checklist.h"
#include "Core/Format/Format.h"
#include "Core/Grid/Presentation.h"

namespace meshbridge {

/// The options of every reader that are not lists of names.
MESHBRIDGE_EXPORT Options commonReadOptions();
/// The lists of every reader: Groups, Dimensions, PointArrays and CellArrays.
MESHBRIDGE_EXPORT Options selectionOptions();

/// What a pipeline asks for.
struct Demand {
  std::optional<double> time;
  int piece = 0;
  int pieces = 1;
  int ghostLevels = 0;
};

/// What to show at one time.
struct Frame {
  /// Absent if the last frame's still holds.
  std::optional<Blocks> mesh;
  /// Whether later frames may refer to this mesh. If not, the front end need not keep it.
  bool isMeshKept = false;
  /// The fields of this time step, for each block.
  std::vector<StepFields> steps;
  Presentation presentation;
  std::optional<double> time;
};

/// A reader as a front end shows it: files, options and ticks that change at any moment. It opens
/// the files again when they have changed, and reads the mesh only once for all time steps.
class MESHBRIDGE_EXPORT ReadSession {
public:
  enum class List : std::uint8_t { PointArrays, CellArrays, Groups, Dimensions };

  ReadSession(const Format& format, WedgeSense sense);
  ReadSession(const ReadSession&) = delete;
  ReadSession& operator=(const ReadSession&) = delete;
  ~ReadSession();

  std::vector<std::string>& paths();
  /// The format's own, and commonReadOptions().
  Options& options();
  Checklist& list(List which);
  bool givesBlocks() const;

  /// Whether open() was called, with or without success, since the last reload().
  bool wasOpened() const;
  /// Whether that was for other paths than the present ones.
  bool hasOtherPaths() const;
  /// Whether the paths, the format's options or any file that was read have changed since.
  bool needsOpening() const;
  void reload();
  /// Describes the files and fills the lists. If it throws, nothing is open.
  void open(Context& context);
  bool isOpen() const;
  const std::vector<double>& times() const;

  Frame read(const Demand& demand, Context& context);
  /// The same selection as one mesh, for a front end that has no pipeline.
  Mesh readMesh(const Demand& demand, Context& context);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace meshbridge
