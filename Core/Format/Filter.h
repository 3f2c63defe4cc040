// The filters of one input, as all front ends run them.
#pragma once

#include "Core/Format/ReadSession.h"

namespace meshbridge {

struct FilterResult {
  std::vector<Mesh> meshes;
  Fields table = {};
  /// The verdict of CheckMesh, and what it found as JSON.
  std::optional<bool> isValid = {};
  std::string report = {};
};

class MESHBRIDGE_EXPORT Filter {
public:
  /// CheckMesh, FilledSlice, MeasureVolumes or RenameGroups. Messages are about `subject`.
  static std::unique_ptr<Filter> named(const std::string& name, std::string subject);
  static std::vector<std::string> all();
  virtual ~Filter() = default;

  /// Its outputs are the meshes and then the table, if it has one.
  struct Traits {
    int meshes = 0;
    bool hasTable = false;
    std::string colorArray = {};   ///< the cell array that shows its result
    bool keepsBlocks = false;      ///< it gives Blocks for Blocks
    std::string verdictArray = {}; ///< the field data that every rank has, even after an error
  };
  Traits traits;
  Options options;
  /// The plane of FilledSlice.
  Vec3 origin;
  Vec3 normal{0, 0, 1};

  /// Whether run() needs setInput() first, even if the input is the same as last time.
  virtual bool needsInput() const { return !input_; }
  virtual void setInput(Mesh mesh, Context& context);
  virtual FilterResult run(Context& context) = 0;

  /// One of the resulting meshes, laid out as a reader's is.
  Frame frameOf(Mesh mesh, bool asBlocks, WedgeSense sense) const;

protected:
  Mesh takeInput();

  std::string subject_;

private:
  std::optional<Mesh> input_;
};

/// JSON with the counts, bounds, groups, fields, times and DAGMC volumes of a file's mesh.
MESHBRIDGE_EXPORT std::string describeMesh(const std::string& path, const std::string& format,
                                           const Mesh& mesh, const std::vector<double>& times);

} // namespace meshbridge
