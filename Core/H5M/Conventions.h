#pragma once

#include "Core/Base/Extension.h"
#include "Core/Model/Names.h"

#include <array>

/// The names that MOAB and DAGMC agree on, and those that we add. docs/h5m.md describes them.
namespace meshbridge::h5m {

namespace tags {
inline constexpr const char* material = "MATERIAL_SET";
inline constexpr const char* neumann = "NEUMANN_SET";
inline constexpr const char* dirichlet = "DIRICHLET_SET";
inline constexpr const char* partition = "PARALLEL_PARTITION";
inline constexpr const char* dimension = "GEOM_DIMENSION";
inline constexpr const char* globalId = "GLOBAL_ID";
inline constexpr const char* name = "NAME";
inline constexpr const char* category = "CATEGORY";
inline constexpr const char* senses = "GEOM_SENSE_2";
inline constexpr const char* treeRoot = "OBB_ROOT";
/// The whole of a name that NAME is too short for.
inline constexpr const char* longName = "MESHBRIDGE_NAME";

/// Each of these makes a set a group of the same kind, and gives an array of the same name.
inline constexpr std::array numbering{material, neumann, dirichlet, partition};
inline constexpr int nameSize = 32;

bool isNumbering(std::string_view tag);
/// Whether MOAB insists on one integer.
bool isReservedInteger(std::string_view tag);
/// Whether the value is text, whatever follows its first NUL.
bool isName(std::string_view tag);
bool isInternal(std::string_view tag);
bool isOfSearchTree(std::string_view tag);

/// A name cut to `size` bytes. With a positive `number` it ends in "~number", and then in what
/// DAGMC reads after a material: "mat:very_lon~1/rho:8".
std::string shorten(const std::string& whole, std::size_t size, Index number);
/// Whether shorten() could have made the one from the other.
bool isShortFor(std::string_view shortName, std::string_view whole);

/// The name of a tag's group in the file, and back.
std::string escape(std::string_view tag);
std::string unescape(std::string_view link);
} // namespace tags

/// The kinds of groups beside those of tags::numbering.
namespace kinds {
inline constexpr std::array geometry{"Vertex", "Curve", "Surface", "Volume"};
inline constexpr const char* named = "Group";
inline constexpr const char* nameless = "Set";
} // namespace kinds

namespace arrays {
inline constexpr const char* nodeIds = "H5MNodeId";
inline constexpr const char* cellIds = "H5MCellId";
inline constexpr const char* spareNodes = "H5MSpareNodes";
/// Ends the name of the array that tells how long each value of variable length is.
inline constexpr const char* lengthSuffix = " (length)";

inline constexpr const char* setId = "SetId";
inline constexpr const char* setKind = "SetKind";
inline constexpr const char* setGroup = "SetGroup";
inline constexpr const char* setFlags = "SetFlags";
inline constexpr const char* setSizes = "SetSizes";
inline constexpr const char* setChildren = "SetChildren";
inline constexpr const char* setParents = "SetParents";
inline constexpr const char* setContents = "H5MSetContents";
inline constexpr const char* idRanges = "H5MIdRanges";
inline constexpr const char* tagTable = "H5MTags";
inline constexpr const char* tagRanges = "H5MTagRanges";
/// The ids of the volumes that were not ticked, or were hidden.
inline constexpr const char* leftOut = "H5MVolumesLeftOut";
/// The names of what the file has beside /tstt.
inline constexpr const char* unread = "H5MUnreadObjects";

/// Names for arrays, with all of the above taken.
UniqueNames freeNames();
} // namespace arrays

/// MESHBRIDGE_NAME and the attributes below.
inline constexpr Extension extension{"MeshBridge's tags and attributes", 1};
/// On /tstt.
inline constexpr const char* versionAttribute = "meshbridge_version";
/// Marks a group of elements that are no cells, but the faces of polyhedra.
inline constexpr const char* facesOnlyAttribute = "meshbridge_faces_only";
/// On a tag: the form of the point, cell and field-data arrays that it was made from.
inline constexpr std::array formAttributes{"meshbridge_point", "meshbridge_cell",
                                           "meshbridge_mesh"};

} // namespace meshbridge::h5m
