#include "Core/Model/Runs.h"

#include "Core/Model/Groups.h"
#include "Testing/Unit/Support.h"

namespace meshbridge::testing {
namespace {

TEST(MembershipBuilder, GivesLongStretchesTheCodesOfSingleItems) {
  constexpr Index count = 1100000;
  for (const Index overlap : {0, 1}) {
    const std::vector<std::array<Index, 3>> stretches{
        {0, 600000, count - 1}, {0, 7, 7}, {1, 3, 1 << 19}, {2, (1 << 19) - overlap, 590000}};
    MembershipBuilder whole(count);
    MembershipBuilder singly(count);
    for (const auto [group, first, end] : stretches) {
      whole.addRange(static_cast<GroupIndex>(group), first, end);
      for (Index item = first; item < end; ++item)
        singly.add(static_cast<GroupIndex>(group), item);
    }
    const Membership result = whole.finish();
    EXPECT_TRUE(result.codes == singly.finish().codes);
    EXPECT_EQ(sizeOf(result.overlaps), overlap);
  }
}

TEST(Runs, EndWhereAnyColumnChanges) {
  constexpr Index count = 600000;
  const std::vector<Index> starts{0, 1, 512, 513, 1 << 18, (1 << 18) + 1, count - 1};
  Buffer<std::uint8_t> narrow(count, 0);
  Buffer<double> wide(count, 0);
  for (Index run = 1; run < sizeOf(starts); ++run)
    if (run % 2 == 0)
      std::fill(narrow.begin() + starts[run], narrow.end(), run);
    else
      std::fill(wide.begin() + starts[run], wide.end(), run);
  std::vector<Index> found{0};
  Runs(count).by(narrow).by(wide).by(nullptr).forEach([&](Index first, Index end) {
    EXPECT_EQ(first, found.back());
    found.push_back(end);
  });
  EXPECT_EQ(found.back(), count);
  found.pop_back();
  EXPECT_EQ(found, starts);
}

} // namespace
} // namespace meshbridge::testing
