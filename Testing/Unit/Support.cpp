#include "Testing/Unit/Support.h"

#include "Core/Base/Error.h"
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Writer.h"

#include <filesystem>
#include <fstream>

namespace meshbridge::testing {
namespace {

Options with(Options options, const Settings& settings) {
  for (const auto& [name, value] : settings)
    options.set(name, value);
  return options;
}

std::string linesOf(const Context& context) {
  std::string lines;
  for (const std::string& warning : context.warnings())
    lines += warning + "\n";
  return lines;
}

} // namespace

FileTest::FileTest() : folder_(std::filesystem::temp_directory_path() / "meshbridge-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr)
    throw std::runtime_error("cannot make " + folder_);
}

FileTest::~FileTest() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string FileTest::put(const std::string& name, std::string_view content) const {
  std::filesystem::remove(path(name));
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

std::string FileTest::content(const std::string& name) const {
  std::ifstream file(path(name), std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

Mesh FileTest::read(const std::string& name, const Settings& settings) {
  const Format* format = formatToRead(path(name));
  if (format == nullptr)
    throw std::logic_error("no format reads " + name);
  Context context;
  Mesh mesh = readFile(*format, path(name), with(format->readOptions, settings), context);
  warnings_ = linesOf(context);
  return mesh;
}

void FileTest::write(const std::string& name, Mesh mesh, const Settings& settings) {
  const Format* format = formatToWrite(name);
  if (format == nullptr)
    throw std::logic_error("no format writes " + name);
  Context context;
  writeFile(*format, path(name), std::move(mesh), with(writeOptionsOf(*format), settings), context);
  warnings_ = linesOf(context);
}

std::string FileTest::errorOf(const std::function<void()>& work) const {
  try {
    work();
  } catch (const Error& error) {
    std::string message = error.what();
    for (std::size_t at = 0; (at = message.find(folder_)) != std::string::npos;)
      message.erase(at, folder_.size() + 1);
    return message;
  }
  return {};
}

std::string FileTest::readError(const std::string& name, const Settings& settings) {
  return errorOf([&] { read(name, settings); });
}

::testing::AssertionResult contains(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos)
    return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << '"' << part << "\" is not in \"" << text << '"';
}

std::vector<double> numbers(const Array& values) {
  std::vector<double> result(values.size());
  for (Index i = 0; i < values.size(); ++i)
    result[i] = values.number(i);
  return result;
}

std::vector<double> numbers(const Fields& fields, const std::string& name) {
  const Field* field = fields.find(name);
  if (field == nullptr)
    throw std::logic_error("there is no field " + name);
  return numbers(field->values);
}

std::vector<Index> nodesOf(const Mesh& mesh, Index cell) {
  std::vector<Index> nodes;
  mesh.cells.getNodes(cell, nodes);
  return nodes;
}

std::map<std::string, std::vector<Index>> membersOf(const Mesh& mesh) {
  const std::vector<Buffer<Index>> cells = mesh.cellGroups.members(sizeOf(mesh.groups));
  const std::vector<Buffer<Index>> points = mesh.pointGroups.members(sizeOf(mesh.groups));
  std::map<std::string, std::vector<Index>> result;
  for (std::size_t i = 0; i < mesh.groups.size(); ++i) {
    const Buffer<Index>& members = mesh.groups[i].holdsPoints ? points[i] : cells[i];
    result[mesh.groups[i].name].assign(members.begin(), members.end());
  }
  return result;
}

} // namespace meshbridge::testing
