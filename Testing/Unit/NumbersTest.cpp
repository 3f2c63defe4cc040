#include "Core/Base/Numbers.h"
#include "Core/Base/Parallel.h"

#include <gtest/gtest.h>

namespace meshbridge::testing {
namespace {

TEST(NumberText, IntegersAreWrittenAsTheStandardLibraryWritesThem) {
  const auto check = [](Index value) {
    Buffer<char> text;
    appendNumber(text, value);
    ASSERT_EQ(std::string(text.begin(), text.end()), std::to_string(value));
  };
  // Every group of four digits, in both halves.
  for (Index group = 0; group < 10000; ++group)
    for (const Index value : {group, -group, group * 10000, group * 10001, 99'995'000 + group})
      check(value);
}

TEST(ParallelFind, GivesTheFirstOfSeveralOrTheSize) {
  std::string text(9 << 20, ' ');
  EXPECT_EQ(parallelFind(text, '$'), sizeOf(text));
  for (const Index place : {sizeOf(text) - 1, Index{4} << 20, (Index{4} << 20) - 1, Index{7}}) {
    text[place] = '$';
    EXPECT_EQ(parallelFind(text, '$'), place);
  }
}

} // namespace
} // namespace meshbridge::testing
