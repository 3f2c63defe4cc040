#include "Core/IO/InputFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/System/Files.h"
#include "Core/Base/System/Mapping.h"
#include "Core/Base/Text.h"
#include "Core/IO/InputLog.h"

#include <filesystem>
#include <fmt/core.h>

namespace meshbridge {

InputFile::InputFile(std::string path) : path_(std::move(path)) {
  InputLog::note(path_);
  try {
    descriptor_ = os::openToRead(path_);
  } catch (const std::system_error& error) {
    throw Error(path_, "cannot open the file: " + error.code().message());
  }
  size_ = os::sizeOfFile(descriptor_).value_or(-1);
  if (size_ < 0) {
    os::abandonFile(descriptor_);
    std::error_code ignored;
    throw Error(path_, std::filesystem::is_directory(path_, ignored)
                           ? "this is a folder, not a file"
                           : "this is not a regular file");
  }
}

InputFile::~InputFile() {
  os::abandonFile(descriptor_);
}

void InputFile::read(Index offset, void* target, Index count) const {
  Index done = 0;
  const auto place = [&] { return fmt::format("byte {}", offset + done); };
  try {
    while (done < count) {
      const Index got =
          os::readSome(descriptor_, offset + done, static_cast<char*>(target) + done, count - done);
      if (got == 0)
        throw Error(path_, place(), fmt::format("the file ends {} bytes early", count - done));
      done += got;
    }
  } catch (const std::system_error& error) {
    throw Error(path_, place(), "cannot read: " + error.code().message());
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
  if ((mapping_ && mapping_->wasCutShort()) || os::sizeOfFile(descriptor_).value_or(size_) < size_)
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
