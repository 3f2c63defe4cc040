#include "Core/Grid/Restatements.h"

#include "Core/Base/Hash.h"
#include "Core/Base/Parallel.h"
#include "Core/Model/Names.h"
#include "Core/Model/Runs.h"

#include <cstring>
#include <mutex>

namespace meshbridge {
namespace {

/// A hash of the array's name, a main group, and a value that one of its cells has.
using Statement = std::array<Index, 3>;

Index codeOfName(std::string_view name) {
  Hash hash = 0;
  for (const unsigned char c : name)
    hash = mix(hash, c);
  return static_cast<Index>(hash >> 40);
}

template <class T>
bool isConstant(const T* values, Index count) {
  return std::memcmp(values, values + 1, (count - 1) * sizeof(T)) == 0;
}

template <class T>
void addStatements(Index array, std::span<const T> values, const Membership& groups, Index first,
                   Index end, std::vector<Statement>& found) {
  constexpr Index stretch = 512;
  for (Index start = first; start < end; start += stretch) {
    const Index count = std::min(stretch, end - start);
    const bool isUniform = isConstant(&values[start], count) &&
                           (groups.codes.empty() || isConstant(&groups.codes[start], count));
    for (Index cell = start; cell < start + (isUniform ? 1 : count); ++cell)
      if (cell == first || values[cell] != values[cell - 1] ||
          groups.code(cell) != groups.code(cell - 1))
        found.push_back({array, groups.mainGroup(cell), static_cast<Index>(values[cell])});
  }
}

void sortDistinct(std::vector<Statement>& statements) {
  if (!std::is_sorted(statements.begin(), statements.end()))
    std::sort(statements.begin(), statements.end());
  statements.erase(std::unique(statements.begin(), statements.end()), statements.end());
}

void addStatements(const Field& field, const Membership& groups, std::vector<Statement>& all) {
  std::mutex mutex;
  field.values.visit([&]<class T>(std::span<const T> values) {
    if constexpr (std::is_integral_v<T>)
      parallelFor(sizeOf(values), 1 << 16, [&](Index first, Index end) {
        std::vector<Statement> found;
        addStatements(codeOfName(field.name), values, groups, first, end, found);
        sortDistinct(found);
        const std::lock_guard lock(mutex);
        all.insert(all.end(), found.begin(), found.end());
      });
  });
}

bool isIntegerColumn(const Field* field) {
  return field != nullptr && field->values.isInteger() && field->components == 1;
}

/// Cells that were appended from another mesh are not in the record.
bool departs(const Field& field, const Mesh& mesh, const std::vector<Statement>& record) {
  const Field& groups = *mesh.cellFields.find(names::groupId);
  const Field* marks = mesh.cellFields.find(names::groupSource);
  const Field* ownMark = mesh.meshFields.find(names::groupSource);
  const bool hasMarks =
      isIntegerColumn(marks) && isIntegerColumn(ownMark) && ownMark->values.size() > 0;
  const Index array = codeOfName(field.name);
  bool hasDeparted = false;
  Runs runs(mesh.cellCount());
  runs.by(&groups.values).by(&field.values).by(hasMarks ? &marks->values : nullptr);
  runs.forEach([&](Index cell, Index) {
    const Statement own{array, groups.values.integer(cell), field.values.integer(cell)};
    hasDeparted =
        hasDeparted || (!std::binary_search(record.begin(), record.end(), own) &&
                        (!hasMarks || marks->values.integer(cell) == ownMark->values.integer(0)));
  });
  return hasDeparted;
}

} // namespace

void recordRestatements(Mesh& mesh, const std::vector<std::string>& arrays) {
  std::vector<Statement> statements;
  for (const std::string& name : arrays)
    if (const Field* field = mesh.cellFields.find(name);
        isIntegerColumn(field) && field->role == Role::Bookkeeping)
      addStatements(*field, mesh.cellGroups, statements);
  sortDistinct(statements);
  Buffer<Index> record;
  for (const Statement& statement : statements)
    record.append(statement);
  if (!record.empty())
    mesh.meshFields.add({names::restated, 3, std::move(record)});
}

std::vector<std::string> findEditedRestatements(Mesh& mesh) {
  std::vector<Statement> record;
  if (const Field* field = mesh.meshFields.find(names::restated))
    for (Index i = 0; field->values.isInteger() && i + 2 < field->values.size(); i += 3)
      record.push_back(
          {field->values.integer(i), field->values.integer(i + 1), field->values.integer(i + 2)});
  mesh.meshFields.remove(names::restated);
  sortDistinct(record);
  std::vector<std::string> edited;
  // With GroupId computed anew, it is the groups that were edited.
  if (!isIntegerColumn(mesh.cellFields.find(names::groupId)))
    return edited;
  for (const Field& field : mesh.cellFields) {
    const Statement lowest{codeOfName(field.name), INT64_MIN, INT64_MIN};
    const auto first = std::lower_bound(record.begin(), record.end(), lowest);
    if (first != record.end() && (*first)[0] == lowest[0] && isIntegerColumn(&field) &&
        departs(field, mesh, record))
      edited.push_back(field.name);
  }
  return edited;
}

void keepEditedRestatements(Mesh& mesh, std::vector<std::string> arrays) {
  for (const std::string& name : arrays)
    mesh.cellFields.find(name)->role = Role::Data;
  if (!arrays.empty())
    mesh.meshFields.add({names::restated, 1, std::move(arrays), Role::Bookkeeping});
}

std::vector<std::string> takeEditedRestatements(Mesh& mesh) {
  Field* note = mesh.meshFields.find(names::restated);
  std::vector<std::string> arrays;
  if (note != nullptr)
    arrays = std::move(note->values.strings());
  mesh.meshFields.remove(names::restated);
  return arrays;
}

} // namespace meshbridge
