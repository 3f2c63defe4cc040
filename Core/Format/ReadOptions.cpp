#include "Core/Format/ReadSession.h"

namespace meshbridge {

Options commonReadOptions() {
  return {
      Option{"OutputType",
             std::string("Grid"),
             "Grid is one unstructured grid in the file's order. Blocks has a named block for "
             "each group, to hide, colour and extract; File > Open chooses it",
             {"Grid", "Blocks"}},
      Option{"FixInvertedCells", false, "Reorder the nodes of solid cells whose volume is negative"}
          .advanced(),
      Option{"ShowBookkeeping", false,
             "Offer the arrays that only carry numbers and tables, such as ElementTag, in "
             "menus too. Scripts and spreadsheets always have them"}
          .advanced()};
}

Options selectionOptions() {
  const std::vector<std::string> none;
  return {Option{"Groups", none, "The groups to read. With none, the whole mesh is read"}.withFlag(
              "--group"),
          Option{"Dimensions", none,
                 "The cells to read: vertices (0D), lines (1D), faces (2D), solids (3D)"}
              .withFlag("--dimension"),
          {"PointArrays", none, "The point arrays to read"},
          {"CellArrays", none, "The cell arrays to read"}};
}

} // namespace meshbridge
