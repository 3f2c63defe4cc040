#pragma once

#include "Core/Format/Format.h"

#include <gtest/gtest.h>

namespace meshbridge::testing {

using Settings = std::vector<std::pair<std::string, OptionValue>>;

/// A test with a folder of its own for files. The format of a file goes by its name.
class FileTest : public ::testing::Test {
protected:
  FileTest();
  ~FileTest() override;

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  /// Makes a file and returns its path.
  std::string put(const std::string& name, std::string_view content) const;
  std::string content(const std::string& name) const;

  Mesh read(const std::string& name, const Settings& settings = {});
  void write(const std::string& name, Mesh mesh, const Settings& settings = {});
  /// The message of the Error that `work` throws, without the folder; empty if it throws none.
  std::string errorOf(const std::function<void()>& work) const;
  std::string readError(const std::string& name, const Settings& settings = {});
  /// The warnings of the last read or write, one to a line.
  const std::string& warnings() const { return warnings_; }

private:
  std::string folder_;
  std::string warnings_;
};

/// Whether `text` contains `part`, for EXPECT_TRUE.
::testing::AssertionResult contains(const std::string& text, const std::string& part);

std::vector<double> numbers(const Array& values);
/// The values of a field, which must exist.
std::vector<double> numbers(const Fields& fields, const std::string& name);
std::vector<Index> nodesOf(const Mesh& mesh, Index cell);
/// The members of each group, by its name.
std::map<std::string, std::vector<Index>> membersOf(const Mesh& mesh);

} // namespace meshbridge::testing
