#include "Core/Grid/Presenter.h"

#include "Core/Model/Names.h"

namespace meshbridge {
namespace {

/// Data in the eyes of a writer, but about the picture or the partitioning, not about physics.
bool isAuxiliary(std::string_view name) {
  return name == "Color" || name == "Normal" || name == "Partition";
}

double coverageOf(const Field& field) {
  constexpr Index samples = 256;
  const Index tuples = field.tupleCount();
  const Index count = std::min(samples, tuples);
  Index present = 0;
  for (Index i = 0; i < count; ++i)
    present += std::isnan(field.values.number(i * tuples / count * field.components)) ? 0 : 1;
  return count == 0 ? 1 : static_cast<double>(present) / static_cast<double>(count);
}

} // namespace

void Presenter::addMesh(const Blocks& blocks) {
  *this = {};
  const Field* groups = blocks.meshFields.find(names::groupNames);
  hasGroups_ = groups != nullptr && groups->values.size() > 0;
  for (const Block& block : blocks.blocks) {
    const Field* mark = block.grid.meshFields.find(names::block);
    blocks_.push_back({block.grid.cells.size(),
                       mark != nullptr ? static_cast<int>(mark->values.integer(2)) : 0,
                       block.isEnclosure});
    dimension_ = std::max(dimension_, blocks_.back().dimension);
  }
  for (Index block = 0; block < sizeOf(blocks_); ++block)
    addStep(block, blocks.blocks[block].grid.pointFields, blocks.blocks[block].grid.cellFields);
}

void Presenter::addStep(Index block, const Fields& pointFields, const Fields& cellFields) {
  add(block, pointFields, true);
  add(block, cellFields, false);
}

void Presenter::add(Index block, const Fields& fields, bool onPoints) {
  for (const Field& field : fields) {
    if (field.role != Role::Data || field.values.isText() || names::isReserved(field.name) ||
        isAuxiliary(field.name))
      continue;
    auto known = std::find_if(candidates_.begin(), candidates_.end(), [&](const Candidate& other) {
      return other.onPoints == onPoints && other.name == field.name;
    });
    if (known == candidates_.end())
      known = candidates_.insert(known,
                                 {field.name, onPoints, field.components, !field.values.isInteger(),
                                  std::vector<double>(blocks_.size())});
    known->coverage[block] = coverageOf(field);
  }
}

bool Presenter::coversMost(const Candidate& candidate) const {
  double balance = 0;
  for (std::size_t block = 0; block < blocks_.size(); ++block)
    if (blocks_[block].dimension == dimension_ && !blocks_[block].isEnclosure)
      balance += (candidate.coverage[block] - 0.5) * static_cast<double>(blocks_[block].cells);
  return balance >= 0;
}

/// Integers are mostly labels and numbers, which tell less than the groups do.
const Presenter::Candidate* Presenter::firstPhysical() const {
  for (const bool isReal : {true, false})
    for (const bool onPoints : {true, false})
      for (const Candidate& candidate : candidates_)
        if (candidate.isReal == isReal && (isReal || !hasGroups_) &&
            candidate.onPoints == onPoints && coversMost(candidate))
          return &candidate;
  return nullptr;
}

ActiveArrays Presenter::activeArrays(bool onPoints) const {
  ActiveArrays active;
  for (const bool isReal : {true, false})
    for (const Candidate& candidate : candidates_) {
      if (candidate.onPoints != onPoints || candidate.isReal != isReal || (!isReal && hasGroups_))
        continue;
      if (candidate.components == 1 && active.scalars.empty())
        active.scalars = candidate.name;
      if (candidate.components == 3 && active.vectors.empty())
        active.vectors = candidate.name;
    }
  if (!onPoints && active.scalars.empty() && hasGroups_)
    active.scalars = names::groupId;
  return active;
}

Presentation Presenter::present() const {
  Presentation result{activeArrays(true), activeArrays(false)};
  const Candidate* field = firstPhysical();
  result.colorArray = field != nullptr ? field->name : (hasGroups_ ? names::groupId : "");
  result.colorsPoints = field != nullptr && field->onPoints;
  for (Index block = 0; block < sizeOf(blocks_); ++block)
    if (blocks_[block].isEnclosure ||
        (field != nullptr && blocks_[block].dimension < dimension_ && field->coverage[block] == 0))
      result.hiddenBlocks.push_back(block);
  if (result.hiddenBlocks.size() == blocks_.size())
    result.hiddenBlocks.clear();
  return result;
}

} // namespace meshbridge
