#include "Core/Base/Context.h"

#include <gtest/gtest.h>

namespace meshbridge::testing {
namespace {

TEST(Warnings, PastAHundredOneLineNamesTheFileAndOmissionsStillCount) {
  Context first;
  for (int i = 0; i < 150; ++i)
    first.warn("a.msh", std::to_string(i));
  EXPECT_EQ(first.omissions(), 0);
  first.omit("a.msh", "late");
  Context second;
  second.repeat(first);
  EXPECT_EQ(second.warnings(), first.warnings());
  ASSERT_EQ(second.warnings().size(), 101U);
  EXPECT_EQ(second.warnings().back(), "a.msh: more warnings were left out");
  EXPECT_EQ(second.omissions(), 1);
}

} // namespace
} // namespace meshbridge::testing
