#include "Core/IO/OutputFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <unistd.h>

namespace meshbridge {
namespace {

constexpr Index bufferSize = 1 << 16;

[[noreturn]] void failToWrite(const std::string& target) {
  throw Error(target, std::string("cannot write the file: ") + std::strerror(errno));
}

} // namespace

OutputFile::OutputFile(StagedFiles& files, std::string target) : target_(std::move(target)) {
  descriptor_ = open(files.stage(target_).c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor_ < 0)
    failToWrite(target_);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0)
    ::close(descriptor_);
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

void OutputFile::close() {
  flush();
  if (::close(std::exchange(descriptor_, -1)) != 0)
    failToWrite(target_);
}

void OutputFile::flush() {
  writeThrough(pending_.data(), pending_.size());
  pending_.clear();
}

void OutputFile::writeThrough(const char* bytes, Index count) {
  for (Index done = 0; done < count;) {
    const Index written = ::write(descriptor_, bytes + done, count - done);
    if (written >= 0)
      done += written;
    else if (errno != EINTR)
      failToWrite(target_);
  }
}

} // namespace meshbridge
