#include "Core/IO/OutputFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/System/Files.h"

#include <system_error>

namespace meshbridge {
namespace {

constexpr Index bufferSize = 1 << 16;

template <class Work>
void writing(const std::string& target, const Work& work) {
  try {
    work();
  } catch (const std::system_error& error) {
    throw Error(target, "cannot write the file: " + error.code().message());
  }
}

} // namespace

OutputFile::OutputFile(StagedFiles& files, std::string target) : target_(std::move(target)) {
  writing(target_, [&] { descriptor_ = os::openToWrite(files.stage(target_)); });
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

void OutputFile::close() {
  flush();
  writing(target_, [&] { os::closeFile(std::exchange(descriptor_, -1)); });
}

void OutputFile::flush() {
  writeThrough(pending_.data(), pending_.size());
  pending_.clear();
}

void OutputFile::writeThrough(const char* bytes, Index count) {
  writing(target_, [&] { os::writeAll(descriptor_, bytes, count); });
}

} // namespace meshbridge
