# The headers of Core that are installed. Users may rely on them, and the library exports nothing
# but what they declare. All others are private.
set(public_headers
  Base/Buffer.h Base/ByteOrder.h Base/Context.h Base/Error.h Base/Export.h Base/Hash.h Base/Limits.h
  Base/Losses.h Base/Numbers.h Base/Options.h Base/Parallel.h Base/System/Mapping.h Base/Team.h
  Base/Text.h
  Compare/Compare.h Compare/Orientation.h Compare/Pairing.h
  Compare/Shown.h Compare/Steps.h Compare/Sites.h Compare/Summary.h
  Compare/Values.h
  Format/Checklist.h Format/ReadSession.h Format/Filter.h Format/Format.h Format/Joining.h
  Format/Pieces.h Format/Prepare.h Format/Reader.h Format/Registry.h
  Format/Selection.h Format/Series.h Format/Sink.h Format/Source.h Format/Writer.h
  Grid/Blocks.h Grid/Gathering.h Grid/Grid.h Grid/GroupSource.h Grid/Legend.h Grid/Packing.h Grid/Presentation.h
  IO/InputFile.h IO/OutputFile.h IO/StagedFiles.h
  Model/Array.h Model/CellTable.h Model/Cells.h Model/Field.h Model/Groups.h Model/IndexArray.h
  Model/Mesh.h Model/Names.h Model/NodeLattice.h Model/Runs.h Model/Vec3.h
  Operations/Doubles.h Operations/Geometry/Skin.h
  Operations/LowerOrder.h Operations/Measure.h Operations/Merge.h
  Operations/PointGroups.h Operations/Split.h Operations/Subset.h Operations/Triangulate.h)

# Headers that were released under another path, as OLD=NEW. The old path forwards to the new one.
set(moved_headers
  IO/ByteOrder.h=Base/ByteOrder.h IO/Context.h=Base/Context.h IO/Error.h=Base/Error.h
  IO/Limits.h=Base/Limits.h IO/Losses.h=Base/Losses.h IO/Numbers.h=Base/Numbers.h
  IO/Parallel.h=Base/Parallel.h IO/Text.h=Base/Text.h IO/Mapping.h=Base/System/Mapping.h
  Model/Buffer.h=Base/Buffer.h Model/Hash.h=Base/Hash.h Format/Options.h=Base/Options.h
  Model/Packing.h=Grid/Packing.h Model/GroupSource.h=Grid/GroupSource.h)

foreach(header IN LISTS public_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES "${header}" DESTINATION "${MESHBRIDGE_HEADERS_DIR}/Core/${folder}")
endforeach()

set(forwarders "${CMAKE_CURRENT_BINARY_DIR}/Forwarders")
foreach(move IN LISTS moved_headers)
  string(REGEX MATCH "(.*)=(.*)" move "${move}")
  file(CONFIGURE OUTPUT "${forwarders}/Core/${CMAKE_MATCH_1}"
    CONTENT "#pragma once\n\n#include \"Core/${CMAKE_MATCH_2}\"\n")
endforeach()
install(DIRECTORY "${forwarders}/Core" DESTINATION "${MESHBRIDGE_HEADERS_DIR}")
