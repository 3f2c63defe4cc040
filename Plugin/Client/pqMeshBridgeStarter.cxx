#include "pqMeshBridgeStarter.h"

#include "Pipeline.h"

#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>

namespace {

void chooseBlocks(pqPipelineSource* source) {
  vtkSMSourceProxy* reader = source->getSourceProxy();
  if (!meshbridge::isOurReader(reader))
    return;
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", reader);
    vtkSMPropertyHelper(reader, "OutputType").Set("Blocks");
  }
  reader->UpdateVTKObjects();
  reader->UpdatePipelineInformation();
}

} // namespace

void pqMeshBridgeStarter::startup() {
  connect(pqApplicationCore::instance()->getObjectBuilder(),
          qOverload<pqPipelineSource*, const QStringList&>(&pqObjectBuilder::readerCreated), this,
          chooseBlocks);
}
