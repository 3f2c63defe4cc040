#include "Core/Format/Ranks/Likeness.h"

#include "Core/Grid/MeshMessage.h"

namespace meshbridge {
namespace {

/// A mesh without its points and cells, as bytes.
Buffer<char> encodeForm(const Mesh& mesh) {
  RankData data;
  Mesh& form = data.pieces.emplace_back().mesh;
  form.points = Array(mesh.points.type(), 0);
  form.pointFields = mesh.pointFields.gather({});
  form.cellFields = mesh.cellFields.gather({});
  form.meshFields = mesh.meshFields;
  form.groups = mesh.groups;
  form.origin = mesh.origin;
  return encodeMessage(std::move(data));
}

void uniteOverlaps(Membership& membership, Index count, const Team& team) {
  Buffer<GroupIndex> lists;
  for (const std::vector<GroupIndex>& overlap : membership.overlaps) {
    lists.push_back(static_cast<GroupIndex>(overlap.size()));
    lists.append(overlap);
  }
  lists = team.gather(std::move(lists));
  Membership united;
  for (Index at = 0; at < lists.size(); at += 1 + lists[at])
    united.encode({lists.data() + at + 1, static_cast<std::size_t>(lists[at])});
  Buffer<std::int32_t> newCodes;
  for (const std::vector<GroupIndex>& overlap : membership.overlaps)
    newCodes.push_back(united.encode(overlap));
  united.codes = std::move(membership.codes);
  for (std::int32_t& code : united.codes)
    code = code < Membership::none ? newCodes[-2 - code] : code;
  if (team.any(!united.codes.empty()))
    united.codes.resize(count, Membership::none);
  membership = std::move(united);
}

} // namespace

void makePiecesAlike(Mesh& piece, const Team& team) {
  const Buffer<Index> cells = team.collect(piece.cellCount());
  const bool isModel = std::ranges::max_element(cells) - cells.begin() == team.rank();
  Buffer<char> form = team.gather(isModel ? encodeForm(piece) : Buffer<char>());
  if (piece.pointCount() > 0) {
    team.require(encodeForm(piece) == form);
  } else {
    const std::optional<double> time = piece.time;
    piece = std::move(decodeMessage(std::move(form)).pieces.front().mesh);
    piece.time = time;
  }
  uniteOverlaps(piece.cellGroups, piece.cellCount(), team);
  uniteOverlaps(piece.pointGroups, piece.pointCount(), team);
}

} // namespace meshbridge
