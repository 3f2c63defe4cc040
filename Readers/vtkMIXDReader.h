/**
 * @class vtkMIXDReader
 * @brief Reads a set of MIXD files, given its minf, its mien or its xns.in.
 */
#ifndef vtkMIXDReader_h
#define vtkMIXDReader_h

#include "vtkMeshBridgeReader.h"

class VTKMESHBRIDGEREADERS_EXPORT vtkMIXDReader : public vtkMeshBridgeReader {
public:
  static vtkMIXDReader* New();
  vtkTypeMacro(vtkMIXDReader, vtkMeshBridgeReader);

  // Core declares these options, with their defaults and help.
  meshbridgeIntegerMacro(DegreesOfFreedom);
  meshbridgeTextMacro(FieldNames);
  meshbridgeRealMacro(TimeStepSize);
  meshbridgeListMacro(DataFiles);
  meshbridgeListMacro(ElementDataFiles);
  meshbridgeIntegerMacro(ElementDegreesOfFreedom);
  meshbridgeTextMacro(ElementFieldNames);
  meshbridgeTextMacro(SpaceTimeLevel);
  meshbridgeRealMacro(StartTime);
  meshbridgeTextMacro(TimesFile);
  meshbridgeFlagMacro(DropRepeatedRecords);
  meshbridgeTextMacro(ElementType);
  meshbridgeIntegerMacro(SpaceDimensions);
  meshbridgeTextMacro(ByteOrder);
  meshbridgeTextMacro(MinfFile);
  meshbridgeTextMacro(MienFile);
  meshbridgeTextMacro(MxyzFile);
  meshbridgeTextMacro(MrngFile);
  meshbridgeTextMacro(MmatFile);
  meshbridgeTextMacro(MprmFile);

protected:
  vtkMIXDReader() : vtkMeshBridgeReader("MIXD") {}
};

#endif
