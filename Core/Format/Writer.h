#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Team.h"
#include "Core/Format/Format.h"

namespace meshbridge {

/// A format's write options, and those that every writer has.
MESHBRIDGE_EXPORT Options writeOptionsOf(const Format& format);

/// Whether a Writer with these options is to be given more than the time step that is shown.
MESHBRIDGE_EXPORT bool writesAllSteps(const Options& options);

/// Which of `steps` time steps it is to be given then, in order. Empty for the one shown.
MESHBRIDGE_EXPORT std::vector<Index> stepsToWrite(const Options& options, Index steps);

/// Throws an Error about `file` if the options leave none of the steps.
MESHBRIDGE_EXPORT void requireSteps(const Options& options, Index steps, const std::string& file);

/// Records that only one of `steps` time steps is being saved.
MESHBRIDGE_EXPORT void reportUnsavedSteps(const Options& options, Index steps, Losses& losses);

/// Writes any format: prepares the mesh, collects the losses, and replaces the target atomically.
class MESHBRIDGE_EXPORT Writer {
public:
  /// `options` start from writeOptionsOf(format).
  Writer(const Format& format, std::string path, Options options, Context& context);
  /// One of several, on all ranks of a team, that are each given a piece and write a part of the
  /// files. All must be called inside Team::run(). If that throws NeedsWholeMesh, nothing has been
  /// saved, and one Writer can do it.
  Writer(const Format& format, std::string path, Options options, Context& context,
         const Team& team);

  /// `losses` are those that the mesh suffered on its way here.
  void write(Mesh mesh, Losses losses = {});
  /// Puts the files in place and leaves one warning about all losses in the context. Under
  /// Strict, a loss is an Error instead and nothing is written.
  void finish();

private:
  void prepare(Mesh& mesh, Losses& losses);
  void writeOwnFile(Mesh mesh, Saving& saving);
  void failIfStrict() const;

  const Format& format_;
  std::string path_;
  Options options_;
  Context& context_;
  Team team_;
  StagedFiles files_;
  Losses losses_;
  std::unique_ptr<Sink> sink_; ///< null if each step gets a file of its own
  std::vector<std::string> stepPaths_;
  std::vector<double> stepTimes_;
};

/// Writes one mesh.
MESHBRIDGE_EXPORT void writeFile(const Format& format, const std::string& path, Mesh mesh,
                                 const Options& options, Context& context);

} // namespace meshbridge
