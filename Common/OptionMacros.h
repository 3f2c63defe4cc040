// Accessors for the options that a format declares in Core, for use in its reader and writer.
#ifndef MeshBridgeOptionMacros_h
#define MeshBridgeOptionMacros_h

#include "vtkMeshBridgeCommonModule.h"

class vtkObject;

#ifndef __VTK_WRAP__
namespace meshbridge {

class Options;

/// Reads and changes one option, marking its owner as modified.
class VTKMESHBRIDGECOMMON_EXPORT OptionAccess {
public:
  OptionAccess(vtkObject* owner, Options& options, const char* name)
      : owner_(owner), options_(options), name_(name) {}

  void setFlag(bool value);
  void setInteger(int value);
  void setReal(double value);
  void setText(const char* value);
  void addToList(const char* value);
  void clearList();

  bool flag() const;
  int integer() const;
  double real() const;
  const char* text() const;

private:
  vtkObject* owner_;
  Options& options_;
  const char* name_;
};

} // namespace meshbridge
#endif

#define meshbridgeOption(name) meshbridge::OptionAccess(this, this->GetOptions(), #name)

#define meshbridgeFlagMacro(name)                                                                  \
  void Set##name(bool value) {                                                                     \
    meshbridgeOption(name).setFlag(value);                                                         \
  }                                                                                                \
  bool Get##name() {                                                                               \
    return meshbridgeOption(name).flag();                                                          \
  }

#define meshbridgeIntegerMacro(name)                                                               \
  void Set##name(int value) {                                                                      \
    meshbridgeOption(name).setInteger(value);                                                      \
  }                                                                                                \
  int Get##name() {                                                                                \
    return meshbridgeOption(name).integer();                                                       \
  }

#define meshbridgeRealMacro(name)                                                                  \
  void Set##name(double value) {                                                                   \
    meshbridgeOption(name).setReal(value);                                                         \
  }                                                                                                \
  double Get##name() {                                                                             \
    return meshbridgeOption(name).real();                                                          \
  }

#define meshbridgeTextMacro(name)                                                                  \
  void Set##name(const char* value) {                                                              \
    meshbridgeOption(name).setText(value);                                                         \
  }                                                                                                \
  const char* Get##name() {                                                                        \
    return meshbridgeOption(name).text();                                                          \
  }

/// A list of texts: Add<name> appends one unless it is empty, Clear<name> removes all.
#define meshbridgeListMacro(name)                                                                  \
  void Add##name(const char* value) {                                                              \
    meshbridgeOption(name).addToList(value);                                                       \
  }                                                                                                \
  void Clear##name() {                                                                             \
    meshbridgeOption(name).clearList();                                                            \
  }

#endif
