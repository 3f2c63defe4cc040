/**
 * @class vtkMIXDReader
 * @brief Reads a set of MIXD files, given its minf or its mien.
 */
#ifndef vtkMIXDReader_h
#define vtkMIXDReader_h

#include "vtkMeshBridgeReader.h"

class VTKMESHBRIDGEREADERS_EXPORT vtkMIXDReader : public vtkMeshBridgeReader {
public:
  static vtkMIXDReader* New();
  vtkTypeMacro(vtkMIXDReader, vtkMeshBridgeReader);

  /// The values of each node in the data files (ndf). With 0 it comes from minf or FieldNames, or
  /// is guessed.
  meshbridgeIntegerMacro(DegreesOfFreedom);
  /// Names that split the data into arrays, as in velocity:3,pressure.
  meshbridgeTextMacro(FieldNames);
  /// The time between records, and the height of a space-time slab.
  meshbridgeRealMacro(TimeStepSize);
  /// The data files, in the order of time. With none, they are looked for beside the mesh.
  meshbridgeListMacro(DataFiles);
  /// What to show of a space-time mesh: one time level or, in 2D, the slab between both.
  meshbridgeTextMacro(SpaceTimeLevel);
  /// The time of the first record.
  meshbridgeRealMacro(StartTime);
  /// A text file with the time of each step, in place of StartTime and TimeStepSize.
  meshbridgeTextMacro(TimesFile);
  /// Drop the first record of a data file if it equals the last of the file before, as after a
  /// restart.
  meshbridgeFlagMacro(DropRepeatedRecords);
  /// The kind of element, which gives nen.
  meshbridgeTextMacro(ElementType);
  /// The coordinates of each node (nsd): 2, 3, or 0 to infer it.
  meshbridgeIntegerMacro(SpaceDimensions);
  /// The byte order of the binary files.
  meshbridgeTextMacro(ByteOrder);
  /// The file of counts, in place of the one that is found.
  meshbridgeTextMacro(MinfFile);
  /// The file of connectivity, in place of the one that is found.
  meshbridgeTextMacro(MienFile);
  /// The file of coordinates, in place of the one that is found.
  meshbridgeTextMacro(MxyzFile);
  /// The file of boundary codes, in place of the one that is found.
  meshbridgeTextMacro(MrngFile);
  /// The file of materials, in place of the one that is found.
  meshbridgeTextMacro(MmatFile);
  /// The file of partitions, in place of the one that is found.
  meshbridgeTextMacro(MprmFile);

protected:
  vtkMIXDReader() : vtkMeshBridgeReader("MIXD") {}
};

#endif
