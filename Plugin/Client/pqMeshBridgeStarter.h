#pragma once

#include <QObject>

/// Has a reader that the GUI opens give Blocks. Scripts and state files do not come this way, so
/// they keep the default, Grid.
class pqMeshBridgeStarter : public QObject {
public:
  using QObject::QObject;

  void startup();
  void shutdown() {}
};
