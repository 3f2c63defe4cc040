/**
 * @class vtkMeshBridgeReader
 * @brief The base of all MeshBridge readers: selections, time, pieces, progress and errors.
 *
 * A file that cannot be read gives one error and an empty output.
 */
#ifndef vtkMeshBridgeReader_h
#define vtkMeshBridgeReader_h

#include "vtkMeshBridgeReadersModule.h"

#include "OptionMacros.h"

#include <vtkUnstructuredGridAlgorithm.h>

#include <memory>

class vtkStringArray;

/// The accessors that ParaView expects of a list of names to tick.
#define meshbridgeChecklistMacro(kind)                                                             \
  int GetNumberOf##kind##Arrays() {                                                                \
    return this->GetListSize(kind##List);                                                          \
  }                                                                                                \
  const char* Get##kind##ArrayName(int index) {                                                    \
    return this->GetListName(kind##List, index);                                                   \
  }                                                                                                \
  int Get##kind##ArrayStatus(const char* name) {                                                   \
    return this->GetListStatus(kind##List, name);                                                  \
  }                                                                                                \
  void Set##kind##ArrayStatus(const char* name, int on) {                                          \
    this->SetListStatus(kind##List, name, on);                                                     \
  }                                                                                                \
  void Reset##kind##Arrays() {                                                                     \
    this->ResetList(kind##List);                                                                   \
  }

class VTKMESHBRIDGEREADERS_EXPORT vtkMeshBridgeReader : public vtkUnstructuredGridAlgorithm {
public:
  vtkAbstractTypeMacro(vtkMeshBridgeReader, vtkUnstructuredGridAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The file to read. Several files are a series in time, or the partitions of one mesh.
  void SetFileName(VTK_FILEPATH const char* name);
  VTK_FILEPATH const char* GetFileName();
  void AddFileName(VTK_FILEPATH const char* name);
  void RemoveAllFileNames();
  ///@}

  /// Whether the file's content is of this reader's format. Cheap and silent.
  int CanReadFile(VTK_FILEPATH const char* name);

  /// Has the next update open the files anew.
  void Reload();

  /// The point and cell arrays to read.
  meshbridgeChecklistMacro(Point);
  meshbridgeChecklistMacro(Cell);
  /// The groups to read. With none ticked, the whole mesh is read.
  meshbridgeChecklistMacro(Group);
  ///@{
  /// The same list in a form that stays fast in ParaView with 100,000 groups.
  vtkStringArray* GetGroupNames();
  void AddGroup(const char* name) { this->SetGroupArrayStatus(name, 1); }
  ///@}
  /// The dimensions of the cells to read: "0D", "1D", "2D" and "3D".
  meshbridgeChecklistMacro(Dimension);

  ///@{
  /// Core declares these options, with their defaults and help. With the OutputType "Blocks", the
  /// output is a vtkPartitionedDataSetCollection, which GetOutputDataObject(0) gives.
  meshbridgeTextMacro(OutputType);
  meshbridgeFlagMacro(ShowBookkeeping);
  virtual void SetFixInvertedCells(bool value) {
    meshbridgeOption(FixInvertedCells).setFlag(value);
  }
  virtual bool GetFixInvertedCells() { return meshbridgeOption(FixInvertedCells).flag(); }
  vtkBooleanMacro(FixInvertedCells, bool);
  ///@}

  /// How best to show the last output: "POINTS" or "CELLS", the array to colour by or "", and then
  /// the numbers of the blocks to hide.
  vtkStringArray* GetFirstPicture();

  /// Why the last update failed; empty if it did not.
  const char* GetLastError();
  /// The warnings about the open file, one to a line.
  const char* GetLastWarnings();

  vtkTypeBool ProcessRequest(vtkInformation*, vtkInformationVector**,
                             vtkInformationVector*) override;

protected:
  /// `format` is the name of a format in Core.
  explicit vtkMeshBridgeReader(const char* format);
  ~vtkMeshBridgeReader() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  meshbridge::Options& GetOptions();
#endif

private:
  vtkMeshBridgeReader(const vtkMeshBridgeReader&) = delete;
  void operator=(const vtkMeshBridgeReader&) = delete;

  enum List { PointList, CellList, GroupList, DimensionList };
  int GetListSize(List list);
  const char* GetListName(List list, int index);
  int GetListStatus(List list, const char* name);
  void SetListStatus(List list, const char* name, int on);
  void ResetList(List list);

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
