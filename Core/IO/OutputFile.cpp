#include "Core/IO/OutputFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/System/Files.h"

#include <filesystem>
#include <system_error>

namespace meshbridge {
namespace {

constexpr Index bufferSize = 1 << 16;
/// Stays in the cache between being filled and being written.
constexpr Index stretchSize = 1 << 18;
constexpr Index syncedSize = 1 << 22;

template <class Work>
void writing(const std::string& target, const Work& work) {
  try {
    work();
  } catch (const std::system_error& error) {
    throw Error(target, "cannot write the file: " + error.code().message());
  }
}

} // namespace

OutputFile::OutputFile(StagedFiles& files, std::string target)
    : OutputFile(files, std::move(target), Team()) {}

OutputFile::OutputFile(StagedFiles& files, std::string target, const Team& team)
    : target_(std::move(target)), team_(team) {
  writing(target_, [&] {
    std::string staged = team.isRoot() ? files.stage(target_) : "";
    if (!team.isAlone())
      staged = team.broadcast(team.isRoot() ? std::filesystem::absolute(staged).string() : "");
    // The ranks may have no file system in common.
    std::error_code unseen;
    team.require(std::filesystem::exists(staged, unseen));
    descriptor_ = os::openToWrite(staged);
  });
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0)
    os::abandonFile(descriptor_);
}

void OutputFile::write(std::string_view bytes) {
  write(bytes.data(), sizeOf(bytes));
}

void OutputFile::write(const void* bytes, Index count) {
  if (pending_.size() + count > bufferSize)
    flush();
  if (count > bufferSize)
    writeThrough(static_cast<const char*>(bytes), count);
  else
    pending_.append({static_cast<const char*>(bytes), static_cast<std::size_t>(count)});
}

void OutputFile::writeRows(Index count,
                           const std::function<void(Index, Index, Buffer<char>&)>& encode) {
  constexpr Index grain = 4096;
  if (count <= grain) {
    if (count > 0)
      encode(0, count, pending_);
    if (pending_.size() > bufferSize)
      flush();
    return;
  }
  // One task writes the last batch while the others encode the next.
  const Index batch = Index{8} * threadCount();
  std::vector<Buffer<char>> encoding(batch);
  std::vector<Buffer<char>> encoded(batch);
  for (Index start = 0; start < count + batch * grain; start += batch * grain) {
    parallelFor(batch + 1, 1, [&](Index task, Index) {
      if (task == 0) {
        for (const Buffer<char>& bytes : encoded)
          write(bytes.data(), bytes.size());
        return;
      }
      // A local buffer keeps the threads' sizes out of each other's cache lines.
      Buffer<char> bytes = std::move(encoding[task - 1]);
      bytes.clear();
      if (const Index first = start + (task - 1) * grain; first < count)
        encode(first, std::min(count, first + grain), bytes);
      encoding[task - 1] = std::move(bytes);
    });
    encoding.swap(encoded);
  }
}

void OutputFile::writeTable(Slot slot, Index rowSize,
                            const std::function<void(Index, Index, char*)>& fill) {
  if (team_.isAlone() && slot.count * rowSize <= bufferSize) {
    const Index start = pending_.size();
    pending_.resize(start + slot.count * rowSize);
    if (slot.count > 0)
      fill(0, slot.count, pending_.data() + start);
    if (pending_.size() > bufferSize)
      flush();
    return;
  }
  flush();
  const Index start = position_ + slot.before * rowSize;
  const Index stretch = stretchSize / rowSize + 1;
  parallelFor(slot.count, 8 * stretch, [&](Index from, Index to) {
    Buffer<char> bytes(std::min(stretch, to - from) * rowSize);
    for (Index first = from; first < to; first += stretch) {
      const Index end = std::min(first + stretch, to);
      fill(first, end, bytes.data());
      writeAt(start + first * rowSize, bytes.data(), (end - first) * rowSize);
    }
  });
  position_ += slot.total * rowSize;
}

void OutputFile::moveTo(Index position) {
  flush();
  position_ = position;
}

void OutputFile::writeAt(Index position, const char* bytes, Index count) const {
  if (count == 0)
    return;
  std::optional<os::RangeLock> lock;
  if (!team_.isAlone())
    lock.emplace(descriptor_, position, count);
  writing(target_, [&] { os::writeAll(descriptor_, position, bytes, count); });
  // The disk works on what lies well behind, which shortens the wait at the end.
  const Index first = std::max<Index>(position / syncedSize - 1, 0) * syncedSize;
  if (const Index end = ((position + count) / syncedSize - 1) * syncedSize; end > first)
    os::startSync(descriptor_, first, end - first);
}

void OutputFile::readAt(Index position, char* bytes, Index count) const {
  std::fill_n(bytes, count, 0);
  writing(target_, [&] {
    for (Index done = 0, got = 1; done < count && got > 0; done += got)
      got = os::readSome(descriptor_, position + done, bytes + done, count - done);
  });
}

void OutputFile::close() {
  flush();
  team_.collect(0); // all have written
  writing(target_, [&] {
    if (team_.isRoot() && os::sizeOfFile(descriptor_) != position_)
      os::resizeFile(descriptor_, position_);
    if (!team_.isRoot())
      os::syncFile(descriptor_);
    os::closeFile(std::exchange(descriptor_, -1));
  });
}

void OutputFile::flush() {
  writeThrough(pending_.data(), pending_.size());
  pending_.clear();
}

void OutputFile::writeThrough(const char* bytes, Index count) {
  if (team_.isRoot())
    writeAt(position_, bytes, count);
  position_ += count;
}

} // namespace meshbridge
