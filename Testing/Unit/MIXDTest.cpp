#include "Core/Format/Registry.h"
#include "Core/MIXD/Minf.h"
#include "Core/MIXD/Write/Layout.h"
#include "Testing/Unit/Support.h"

namespace meshbridge::testing {
namespace {

using MIXD = FileTest;

TEST_F(MIXD, MinfTakesWholeWordsInAnyOrderAndCase) {
  Context context;
  const mixd::Minf info = mixd::readMinf(
      put("minf", "# nn 3\n\nNEN\t6\nnnsh 0\n  Nn 14 # doubled\nmade by hand\nne   +15\n# dim: 2"),
      context);
  EXPECT_EQ((std::array{info.ne, info.nn, info.nen, info.nsd}),
            (std::array<Index, 4>{15, 14, 6, 2}));
}

TEST_F(MIXD, MinfErrorsNameTheLine) {
  put("minf", "ne 1\nnn many\n");
  EXPECT_EQ(readError("minf"), "minf, line 2: expected a count after nn, found \"many\"");
  put("minf", "hello\n");
  EXPECT_TRUE(contains(readError("minf"), "not a MIXD minf"));
  put("minf", "ne 1\nnn 3\n");
  EXPECT_EQ(readError("minf"), "minf: there is no mien beside it; name the file in MienFile");
}

TEST_F(MIXD, CanReadGoesByContent) {
  const Format& format = formatNamed("MIXD");
  EXPECT_TRUE(format.canRead(put("minf", "nn 3\n")));
  EXPECT_FALSE(format.canRead(put("minf", "nnsh 0\n")));
  EXPECT_TRUE(format.canRead(put("mien", {"\0\0\0\1\0\0\0\2\0\0\0\3", 12})));
  EXPECT_FALSE(format.canRead(put("mien", "1 2 3\n4 5 6\n")));
}

TEST_F(MIXD, CountsPast32BitsAreRefused) {
  const auto errorFor = [&](Index nodes, Index elements) {
    return errorOf([&] { mixd::requireSmallCounts(nodes, elements, "a.minf"); });
  };
  EXPECT_EQ(errorFor(INT32_MAX, INT32_MAX), "");
  EXPECT_TRUE(contains(errorFor(Index{1} << 31, 1),
                       "a.minf: 2147483648 nodes and 1 elements are too many"));
  EXPECT_TRUE(contains(errorFor(4, Index{1} << 31), "too many"));
}

} // namespace
} // namespace meshbridge::testing
