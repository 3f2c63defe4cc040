#include "Core/IO/InputFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/System/Mapping.h"
#include "Core/Base/Text.h"
#include "Core/IO/InputLog.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

namespace meshbridge {

InputFile::InputFile(std::string path) : path_(std::move(path)) {
  InputLog::note(path_);
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  descriptor_ = open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor_ < 0)
    throw Error(path_, fmt::format("cannot open the file: {}", std::strerror(errno)));
  struct stat status {};
  if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    close(descriptor_);
    throw Error(path_, S_ISDIR(status.st_mode) ? "this is a folder, not a file"
                                               : "this is not a regular file");
  }
  size_ = status.st_size;
}

InputFile::~InputFile() {
  close(descriptor_);
}

void InputFile::read(Index offset, void* target, Index count) const {
  for (Index done = 0; done < count;) {
    const Index got =
        pread(descriptor_, static_cast<char*>(target) + done, count - done, offset + done);
    if (got > 0)
      done += got;
    else if (got == 0 || errno != EINTR)
      throw Error(path_, fmt::format("byte {}", offset + done),
                  got == 0 ? fmt::format("the file ends {} bytes early", count - done)
                           : fmt::format("cannot read: {}", std::strerror(errno)));
  }
}

std::string_view InputFile::bytes() {
  constexpr Index smallFile = 1 << 20;
  if (!bytes_.empty() || size_ == 0)
    return bytes_;
  if (size_ > smallFile)
    mapping_ = Mapping::create(descriptor_, size_);
  if (mapping_)
    return bytes_ = mapping_->bytes();
  copy_.resize(size_);
  read(0, copy_.data(), size_);
  return bytes_ = {copy_.data(), static_cast<std::size_t>(size_)};
}

std::string_view InputFile::text() {
  return decoded_.empty() ? decodeText(bytes(), decoded_) : decoded_;
}

void InputFile::checkUnchanged() const {
  struct stat status {};
  if ((mapping_ && mapping_->wasCutShort()) ||
      (fstat(descriptor_, &status) == 0 && status.st_size < size_))
    throw Error(path_, "another program has cut the file short since it was opened; reload it");
}

void InputFile::releasePages() {
  if (mapping_)
    mapping_->releasePages();
}

void InputFile::failAtLine(const char* position, const std::string& cause) const {
  checkUnchanged();
  const char* start = decoded_.empty() ? bytes_.data() : decoded_.data();
  throw Error(path_, fmt::format("line {}", 1 + std::count(start, position, '\n')), cause);
}

void InputFile::failAtByte(const char* position, const std::string& cause) const {
  checkUnchanged();
  const char* start = decoded_.empty() ? bytes_.data() : decoded_.data();
  throw Error(path_, fmt::format("byte {}", position - start), cause);
}

std::string readHead(const std::string& path, Index count) noexcept {
  try {
    const InputFile file(path);
    std::string head(std::min(count, file.size()), '\0');
    file.read(0, head.data(), sizeOf(head));
    return head;
  } catch (const std::exception&) {
    return {};
  }
}

} // namespace meshbridge
