#pragma once

#include "Core/Base/Losses.h"
#include "Core/JMesh/Legend.h"

namespace meshbridge::jmesh {

/// The field data that JMesh has places of its own for.
struct FieldData {
  struct Texture {
    std::string key;
    Array values;
    Shape shape;
  };

  Fields metadata;
  std::map<std::string, std::string> json; ///< of the metadata that are nested
  std::vector<Texture> textures;
};

/// Sorts a mesh's field data. What is neither metadata nor a texture goes into the legend.
FieldData sortFieldData(Fields fields, Legend& legend, Losses& losses);

/// Writes the members _DataInfo_ and Texture*.
void writeFieldData(Emitter& out, const FieldData& data, const Legend& legend,
                    const Storage& storage);

} // namespace meshbridge::jmesh
